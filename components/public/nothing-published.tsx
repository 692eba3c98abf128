import { IconMap2 } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { LinkButton } from "@/components/ui/links";

export function NothingPublished(): ReactNode {
  return (
    <EmptyState
      icon={<IconMap2 />}
      title="No zones are published yet"
      actions={<LinkButton href="/sign-in">Sign in to add zones</LinkButton>}
    >
      This map will show where shared scooters, bikes and other fleets may ride and park, on any date. Mobility
      providers read the same zones from this site.
    </EmptyState>
  );
}

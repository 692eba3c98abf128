import type { ReactNode } from "react";
import { DeadEnd } from "@/components/shell/dead-end";
import { LinkButton } from "@/components/ui/links";
import { TODAY_PATH } from "@/components/ui/paths";

export default function StaffNotFound(): ReactNode {
  return (
    <DeadEnd title="There is nothing at this address" actions={<LinkButton href={TODAY_PATH}>Go to Today</LinkButton>}>
      If this was a draft, it may have been deleted, or belong to a jurisdiction that is not yours.
    </DeadEnd>
  );
}

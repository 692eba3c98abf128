import type { ReactNode } from "react";
import { DeadEnd } from "@/components/shell/dead-end";
import { LinkButton } from "@/components/ui/links";

export default function PublicNotFound(): ReactNode {
  return (
    <DeadEnd title="There is nothing at this address" actions={<LinkButton href="/">Go to the map</LinkButton>}>
      What is published here keeps its address for good, so the link may be mistyped or cut short.
    </DeadEnd>
  );
}

import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/links";

export function ImportLink({ href }: { href: string }): ReactNode {
  return (
    <LinkButton href={href} variant="default" size="xs" fz="sm" h={32} px={10}>
      Import
    </LinkButton>
  );
}

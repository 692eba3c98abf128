import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/links";
import { DeadEnd } from "./dead-end";

/** `whole` is for a page that an admin who is limited to some jurisdictions cannot use either. */
export function AdminsOnly({ whole = false }: { whole?: boolean }): ReactNode {
  return (
    <DeadEnd title="This page is for admins" actions={<LinkButton href="/admin">Back to the zones</LinkButton>}>
      Ask an admin {whole && "of the whole agency "}if you need something from it.
    </DeadEnd>
  );
}

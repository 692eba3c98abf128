import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/links";
import { TODAY_PATH } from "@/components/ui/paths";
import { DeadEnd } from "./dead-end";

/** `whole` is for a page that an admin who is limited to some jurisdictions cannot use either. */
export function AdminsOnly({ whole = false }: { whole?: boolean }): ReactNode {
  return (
    <DeadEnd title="This page is for admins" actions={<LinkButton href={TODAY_PATH}>Go to Today</LinkButton>}>
      Ask an admin {whole && "of the whole agency "}if you need something from it.
    </DeadEnd>
  );
}

/** In place of a page whose only use is to change something. */
export function NotForViewers(): ReactNode {
  return (
    <DeadEnd title="This page is for making changes" actions={<LinkButton href={TODAY_PATH}>Go to Today</LinkButton>}>
      You are a viewer. Ask an admin if you need another role.
    </DeadEnd>
  );
}

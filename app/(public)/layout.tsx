import type { ReactNode } from "react";
import { currentActor } from "@/app/_routing/session";
import { PublicShell } from "@/components/shell/public-shell";

export default async function PublicLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return <PublicShell signedIn={(await currentActor()) !== null}>{children}</PublicShell>;
}

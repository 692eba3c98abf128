import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { StaffShell } from "@/components/shell/staff-shell";
import { countWaiting } from "@/lib/lifecycle/count-waiting";

export default async function StaffLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  return (
    <StaffShell account={actor} waiting={await countWaiting(app, actor)}>
      {children}
    </StaffShell>
  );
}

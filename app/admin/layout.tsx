import "@mantine/dates/styles.css";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { StaffShell } from "@/components/shell/staff-shell";
import { AllProviders, HomeArea } from "@/components/ui/agency";
import { findBoundary } from "@/lib/geographies/boundary";
import { findAheadOfClock } from "@/lib/ledger/ahead-of-clock";
import { countWaiting } from "@/lib/lifecycle/count-waiting";
import { currentSettings } from "@/lib/settings/read";

export default async function StaffLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const [only, ...others] = actor.jurisdictions ?? [];
  const own = only && others.length === 0 ? await findBoundary(app, only) : undefined;
  const aheadOfClock = actor.role === "admin" ? await findAheadOfClock(app) : undefined;
  return (
    <StaffShell account={actor} waiting={await countWaiting(app, actor)} aheadOfClock={aheadOfClock}>
      <AllProviders providers={(await currentSettings(app)).providers}>
        <HomeArea bounds={own?.bounds ?? null}>{children}</HomeArea>
      </AllProviders>
    </StaffShell>
  );
}

import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { OpenProposalBar } from "@/components/changes/open-proposal-bar";
import { AllProviders } from "@/components/shell/all-providers";
import { StaffShell } from "@/components/shell/staff-shell";
import { TroubleNotices } from "@/components/shell/trouble-notices";
import { OwnCity } from "@/components/ui/agency";
import { ChosenJurisdictionProvider } from "@/components/ui/chosen-jurisdiction";
import { readStaffPlaces } from "@/lib/jurisdictions/staff-places";
import { findAheadOfClock } from "@/lib/ledger/ahead-of-clock";
import { countWaiting } from "@/lib/proposals/list";
import { providerNames } from "@/lib/providers/names";
import { findTroubles } from "@/lib/server/troubles";
import { hasVehicles } from "@/lib/vehicles/sight";

export default async function StaffLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const { city, choices, usualKey } = await readStaffPlaces(app, actor);
  const aheadOfClock = actor.role === "admin" ? await findAheadOfClock(app) : undefined;
  return (
    <OwnCity city={city}>
      <ChosenJurisdictionProvider account={actor} choices={choices} usualKey={usualKey}>
        <StaffShell
          account={actor}
          waiting={await countWaiting(app, actor)}
          hasVehicles={await hasVehicles(app, actor)}
          aheadOfClock={aheadOfClock}
          bar={
            <>
              <TroubleNotices {...(await findTroubles(app, actor))} />
              <OpenProposalBar />
            </>
          }
        >
          <AllProviders rendered={await providerNames(app)}>{children}</AllProviders>
        </StaffShell>
      </ChosenJurisdictionProvider>
    </OwnCity>
  );
}

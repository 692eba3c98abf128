"use client";

import { Button, List, Tabs } from "@mantine/core";
import { IconScooter } from "@tabler/icons-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { useAgency } from "@/components/ui/agency";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatLength } from "@/components/ui/formats";
import { LinkButton } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { Page, Section } from "@/components/ui/page";
import { CHECK_PATH } from "@/components/ui/paths";
import { setUrlState } from "@/components/ui/url-state";
import { useApi } from "@/components/ui/use-api";
import type { VehiclesOverview } from "@/lib/vehicles/read";
import { BaysView } from "./bays-view";
import { DaysView } from "./days-view";
import { FeedsView } from "./feeds-view";
import { REFRESH_EVERY, withQuery } from "./query";
import { SettingsDialog } from "./settings-dialog";
import { StandingTable } from "./standing-table";
import { StreetView } from "./street-view";

const VIEWS = { now: "On the street", figures: "Figures", bays: "Bays", days: "By day", feeds: "Feeds" };
type View = keyof typeof VIEWS;

/** Often enough to show a reading before the next is made. */
function refreshInterval(latest?: VehiclesOverview): number {
  return Math.min(REFRESH_EVERY, 500 * (latest?.settings.pollSeconds ?? Infinity));
}

function isView(name: string | null): name is View {
  return name !== null && Object.hasOwn(VIEWS, name);
}

function Caveats(): ReactNode {
  return (
    <Disclosure summary="What these figures cannot show">
      <List size="sm" spacing={4} maw={760}>
        <List.Item>GBFS leaves out vehicles that are on a trip, so every count is a floor.</List.Item>
        <List.Item>
          Ids change after each trip, and in some feeds more often. “Since” is the first reading that had that id at
          that place, so a vehicle may have stood there longer.
        </List.Item>
        <List.Item>A feed that is stale, empty or failing is “no data”. That is not “no violations”.</List.Item>
        <List.Item>
          A vehicle with no position is counted at its station. With no station either, it is unplaced, and counts under
          no rule.
        </List.Item>
        <List.Item>
          Positions are what each provider reports. Only the latest are kept, beside the daily counts.
        </List.Item>
      </List>
    </Disclosure>
  );
}

export function VehiclesScreen({ canManage }: { canManage: boolean }): ReactNode {
  const { units } = useAgency();
  const parameters = useSearchParams();
  const asked = parameters.get("view");
  const path = withQuery("/api/vehicles", parameters, asked ? [] : ["show", "provider", "page"]);
  const { data, error, mutate } = useApi<VehiclesOverview>(path, {
    refreshInterval,
    keepPreviousData: true,
  });
  const [isSetting, setSetting] = useState(false);
  const view = isView(asked) ? asked : "now";
  const open = (next: string | null): void =>
    setUrlState({ view: next === "now" ? null : next, page: null, show: null }, { push: true });

  /** The feeds stand in for the map while all are off, and must not vanish when the first is switched on. */
  function stayAndReload(): Promise<unknown> {
    setUrlState({ view: "feeds" });
    return mutate();
  }

  function content({ providers, settings }: VehiclesOverview): ReactNode {
    const tolerance = formatLength(settings.toleranceMetres, units);
    if (view === "days") return <DaysView />;
    if (providers.length === 0) {
      const action = <LinkButton href="/admin/providers">Providers</LinkButton>;
      return (
        <Section>
          <EmptyState icon={<IconScooter />} title="No providers yet" actions={action}>
            Add a provider with its GBFS address, and its parked vehicles can be held to your rules here.
          </EmptyState>
        </Section>
      );
    }
    const isAllOff = providers.every(({ source }) => source === "off");
    if (view === "feeds" || (view === "now" && isAllOff))
      return <FeedsView providers={providers} pollSeconds={settings.pollSeconds} onChange={stayAndReload} />;
    if (view === "figures") return <StandingTable providers={providers} tolerance={tolerance} />;
    if (view === "bays") return <BaysView tolerance={tolerance} />;
    return data && <StreetView overview={data} tolerance={tolerance} />;
  }

  return (
    <Page
      title="Vehicles"
      width={1280}
      description="Parked vehicles against your rules. Feeds leave out those on a trip, so a count is a floor."
      actions={
        <>
          <JurisdictionFilter />
          {canManage && data && (
            <Button variant="default" onClick={() => setSetting(true)}>
              Interval and tolerance
            </Button>
          )}
          <LinkButton href={CHECK_PATH}>Check a file</LinkButton>
        </>
      }
    >
      <ErrorNote error={error} onRetry={mutate} />
      <Tabs value={view} onChange={open}>
        <Tabs.List>
          {Object.entries(VIEWS).map(([name, label]) => (
            <Tabs.Tab key={name} value={name} px={{ base: 8, sm: "md" }}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={view} pt="md">
          {/* After a failure, the last answer would pass for the present. */}
          {!error && (data ? content(data) : <Loading />)}
        </Tabs.Panel>
      </Tabs>
      <Caveats />
      {isSetting && data && (
        <SettingsDialog settings={data.settings} onSaved={mutate} onClose={() => setSetting(false)} />
      )}
    </Page>
  );
}

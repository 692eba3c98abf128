import { Alert, Group, NativeSelect, Paper, Stack, Text, Title } from "@mantine/core";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { formatCount, formatDateTime, formatNumber } from "@/components/ui/formats";
import { setUrlState } from "@/components/ui/url-state";
import { groupBy } from "@/lib/group-by";
import { listed } from "@/lib/mds/policy/phrases";
import type { ListName, VehiclesOverview } from "@/lib/vehicles/read";
import type { ShownVehicle, Standing } from "@/lib/vehicles/standings";
import { PageTurner } from "./page-turner";
import { VehicleMap } from "./vehicle-map";
import { VehicleRow } from "./vehicle-row";
import classes from "./vehicles.module.css";

const LISTS: Record<ListName, { label: string; counted: string }> = {
  banned: { label: "Where banned", counted: "where parking is banned" },
  overstaying: { label: "Over a time limit", counted: "seen to be over a time limit" },
  unplaced: { label: "Unplaced", counted: "with no position" },
  all: { label: "All parked", counted: "parked" },
};

const keyOf = ({ providerId, id, place }: ShownVehicle): string => `${providerId} ${id} ${place}`;

/** What the count leaves out, or rests on, provider by provider. */
function Remarks({ providers, show }: { providers: Standing[]; show: ListName }): ReactNode {
  const { timeZone } = useAgency();
  const remarksOn = ({ counts, source, readAt }: Standing): (string | false)[] => [
    source === "sample" && "made-up vehicles",
    source === "file" && `from a file of ${formatDateTime(readAt ?? 0, timeZone)}`,
    show !== "unplaced" && Boolean(counts?.unplaced) && `${formatNumber(counts?.unplaced ?? 0)} unplaced`,
    show === "banned" &&
      Boolean(counts?.possiblyBanned) &&
      `${formatNumber(counts?.possiblyBanned ?? 0)} more may be, but their type is not known`,
  ];
  return providers.map((provider) => {
    const remarks = remarksOn(provider).filter(Boolean).join("; ");
    return remarks && <Aside key={provider.id}>{`${provider.name}: ${remarks}.`}</Aside>;
  });
}

/** A map of vehicles, and a list that says the same. */
export function StreetView({ overview, tolerance }: { overview: VehiclesOverview; tolerance: string }): ReactNode {
  const { providers, list, dots, isMapCut, show } = overview;
  const providerId = useSearchParams().get("provider") ?? "";
  const { name: place } = useChosenJurisdiction();
  const [chosenKey, setChosenKey] = useState<string>();
  const chosen = list.rows.find((vehicle) => keyOf(vehicle) === chosenKey);
  const included = providers.filter(({ id }) => providerId === "" || id === providerId);
  const withData = included.filter(({ counts }) => counts);
  const lacking = included.filter(({ counts }) => !counts);
  const nameOf = (id: string): string => providers.find((provider) => provider.id === id)?.name ?? "";
  const whose = lacking.length > 0 ? `, with data from ${withData.length} of ${included.length} providers` : "";
  return (
    <div className={classes.street}>
      <Paper withBorder radius="lg" p="md" className={classes.panel}>
        <Stack gap="sm">
          <Group gap="xs" grow>
            <NativeSelect
              aria-label="Which vehicles"
              value={show}
              data={Object.entries(LISTS).map(([value, { label }]) => ({ value, label }))}
              onChange={({ target }) => setUrlState({ show: target.value, page: null })}
            />
            <NativeSelect
              aria-label="Provider"
              value={providerId}
              data={[
                { value: "", label: "Every provider" },
                ...providers.map(({ id, name }) => ({ value: id, label: name })),
              ]}
              onChange={({ target }) => setUrlState({ provider: target.value, page: null })}
            />
          </Group>
          <div>
            <Title order={2}>
              {withData.length > 0 ? `${formatCount(list.total, "vehicle")} ${LISTS[show].counted}${whose}` : "No data"}
            </Title>
            {show === "banned" && <Aside>Further inside than the tolerance of {tolerance} for GPS error.</Aside>}
            {isMapCut && (
              <Aside>The map has the first {formatNumber(dots.length)}. Choose a provider to see fewer.</Aside>
            )}
            {withData.some(({ counts }) => counts?.fleet === null) && (
              <Aside>Only those under the rules of {place ?? "your jurisdictions"}.</Aside>
            )}
            <Remarks providers={withData} show={show} />
          </div>
          {lacking.length > 0 && (
            <Alert color="yellow" role="status">
              {[...groupBy(lacking, ({ noData }) => noData)].map(([reason, alike]) => (
                <Text key={reason} size="sm">
                  <b>No data from {listed(alike.map(({ name }) => name))}.</b> {reason}
                </Text>
              ))}
            </Alert>
          )}
          <ul className={classes.vehicles} aria-label="Vehicles">
            {list.rows.map((vehicle, index) => (
              <VehicleRow
                // biome-ignore lint/suspicious/noArrayIndexKey: a vehicle may have no id and no place
                key={index}
                vehicle={vehicle}
                providerName={nameOf(vehicle.providerId)}
                isChosen={vehicle === chosen}
                onChoose={() => setChosenKey(vehicle === chosen ? undefined : keyOf(vehicle))}
              />
            ))}
          </ul>
          <PageTurner page={list.page} pages={list.pages} />
        </Stack>
      </Paper>
      <VehicleMap overview={overview} chosen={chosen?.place ?? undefined} fitKey={show} />
    </div>
  );
}

"use client";

import { Button, Group, NativeSelect } from "@mantine/core";
import { IconGavel, IconPlus, IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { ClosureLink } from "@/components/shell/closure-link";
import { ImportLink } from "@/components/shell/import-link";
import { HiddenFromViewers } from "@/components/ui/account";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { EmptyState } from "@/components/ui/empty-state";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { LinkButton, TextLink } from "@/components/ui/links";
import { LoadingOrError } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { DATES_PATH, POLICIES_PATH } from "@/components/ui/paths";
import { useUrlState } from "@/components/ui/url-state";
import { useApi } from "@/components/ui/use-api";
import { SearchBox } from "@/components/zones/zone-filters";
import { ListBar } from "@/components/zones/zone-row";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { RuleRow } from "@/lib/policies/list-rules";
import { PolicyMap } from "./policy-map";
import { PolicyRow } from "./policy-row";
import { PublishDrafts } from "./publish-drafts";

const PAGE_SIZE = 100;

const isPast = ({ status }: RuleRow): boolean => status === "superseded" || status === "retired";
// A rule that has ended here but not for providers must not drop out of sight.
const isMisleading = ({ misleadingIds = [] }: RuleRow): boolean => misleadingIds.length > 0;
const isCurrent = (row: RuleRow): boolean => !isPast(row) || isMisleading(row) || Boolean(row.onDates?.awaitsDays);

const FILTERS: { value: string; label: string; takes: (row: RuleRow) => boolean }[] = [
  { value: "", label: "Current", takes: isCurrent },
  { value: "live", label: "Live", takes: (row) => row.status === "live" || (isPast(row) && isMisleading(row)) },
  { value: "scheduled", label: "Scheduled", takes: (row) => row.status === "scheduled" },
  { value: "draft", label: "Drafts and in review", takes: (row) => row.stage !== "published" },
  { value: "past", label: "Ended or cancelled", takes: (row) => !isCurrent(row) },
  { value: "all", label: "All", takes: () => true },
  { value: "flagged", label: "Flagged", takes: (row) => row.deadZoneIds.length > 0 || isMisleading(row) },
];

export function PolicyList(): ReactNode {
  const { key: jurisdiction, name: place } = useChosenJurisdiction();
  const path = jurisdiction ? `/api/rules?${new URLSearchParams({ jurisdiction })}` : "/api/rules";
  const { data, error, mutate } = useApi<{ rules: RuleRow[] }>(path, { refreshInterval: 60_000 });
  const [search, setSearch] = useUrlState("q");
  const [status, setStatus] = useUrlState("status");
  const [zoneId, setZoneId] = useUrlState("zone");
  const [hoveredPolicy, setHoveredPolicy] = useState<string | null>(null);
  const [hoveredZone, setHoveredZone] = useState<string | null>(null);
  const [shown, setShown] = useState(PAGE_SIZE);
  const all = data?.rules;
  const found = useMemo(() => {
    const words = search.toLowerCase().split(/\s+/);
    const filter = FILTERS.find(({ value }) => value === status) ?? FILTERS[0];
    return (all ?? []).filter((item) => {
      const text = [item.id, item.policy.name, item.policy.description, ...item.sentences].join(" ").toLowerCase();
      return filter?.takes(item) && words.every((word) => text.includes(word));
    });
  }, [all, search, status]);
  const drawn = useMemo(() => found.filter((item) => !item.isEnding).map((item) => item.policy), [found]);
  const names = ({ policy }: RuleRow, id: string | null): boolean =>
    policy.rules.some((rule) => rule.geographies.includes(id ?? ""));
  const matching = zoneId ? found.filter((item) => names(item, zoneId)) : found;
  const lit = useMemo(
    () => [
      ...geographiesOf(found.find(({ id }) => id === hoveredPolicy)?.policy.rules ?? []),
      ...(zoneId ? [zoneId] : []),
    ],
    [found, hoveredPolicy, zoneId],
  );

  function showReleased(): void {
    if (status === "draft") setStatus(null);
    void mutate();
  }

  const map = (
    <PolicyMap
      label="Map of the zones that these rules name"
      policies={drawn}
      fit="city"
      fitKey={jurisdiction}
      selectedIds={lit}
      hoveredId={hoveredZone}
      onHover={setHoveredZone}
      onClick={({ zoneIds: [id = null] }) => setZoneId(id === zoneId ? null : id)}
      viewInUrl
    />
  );
  return (
    <MapPage wide mapLast map={map}>
      <PanelHeader
        title="Rules"
        actions={
          <HiddenFromViewers>
            <ImportLink href={`${POLICIES_PATH}/import`} />
            <ClosureLink />
            <LinkButton
              href={`${POLICIES_PATH}/new`}
              size="xs"
              fz="sm"
              h={32}
              px={10}
              aria-label="New rule"
              leftSection={<IconPlus size={15} />}
            >
              New
            </LinkButton>
          </HiddenFromViewers>
        }
      >
        {all?.length !== 0 && (
          <Group grow gap="xs">
            <SearchBox value={search} onChange={setSearch} placeholder="Search rules" label="Search rules" />
            <NativeSelect
              aria-label="Status"
              data={FILTERS.map(({ value, label, takes }) => ({
                value,
                label: `${label} (${formatNumber(all?.filter(takes).length ?? 0)})`,
              }))}
              value={status}
              onChange={(event) => setStatus(event.currentTarget.value)}
            />
          </Group>
        )}
        <JurisdictionFilter />
        <Group gap="md" fz="sm">
          <TextLink href={DATES_PATH}>Named dates</TextLink>
          <TextLink href="/rulebook">Rule book</TextLink>
        </Group>
      </PanelHeader>
      {all && all.length > 0 && (
        <ListBar>
          <span role="status">
            {formatCount(matching.length, "rule")} {zoneId && "in the chosen zone"}
          </span>
          {zoneId && (
            <Button size="compact-xs" variant="subtle" onClick={() => setZoneId(null)}>
              Show all
            </Button>
          )}
          <HiddenFromViewers>
            <PublishDrafts listed={matching} onDone={showReleased} />
          </HiddenFromViewers>
        </ListBar>
      )}
      <PanelBody flush>
        {!all && <LoadingOrError error={error} onRetry={mutate} />}
        {all?.length === 0 && (
          <EmptyState
            icon={<IconGavel />}
            title={place ? `No rules in ${place} yet` : "No rules yet"}
            actions={
              <HiddenFromViewers>
                <LinkButton href={`${POLICIES_PATH}/new`}>Write the first rule</LinkButton>
                <LinkButton href={`${POLICIES_PATH}/import`} variant="default">
                  Import a file
                </LinkButton>
              </HiddenFromViewers>
            }
          >
            A zone means nothing to a provider until a rule says what applies there: a ban, a speed limit, a fee.
          </EmptyState>
        )}
        {all && all.length > 0 && matching.length === 0 && (
          <EmptyState icon={<IconSearch />} title="No rule matches">
            Try fewer words, or another status.
          </EmptyState>
        )}
        <ul aria-label="Rules">
          {matching.slice(0, shown).map((item) => (
            <li key={item.id}>
              <PolicyRow item={item} lit={names(item, hoveredZone)} onHover={setHoveredPolicy} />
            </li>
          ))}
        </ul>
        {matching.length > shown && (
          <Button variant="subtle" m="md" onClick={() => setShown(shown + PAGE_SIZE)}>
            Show more
          </Button>
        )}
      </PanelBody>
    </MapPage>
  );
}

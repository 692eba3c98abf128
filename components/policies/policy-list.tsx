"use client";

import { ActionIcon, Box, Button, Group, NativeSelect, Tooltip } from "@mantine/core";
import { IconFileImport, IconGavel, IconPlus, IconSearch } from "@tabler/icons-react";
import Link from "next/link";
import { type ReactNode, useMemo, useState } from "react";
import { ClosureLink } from "@/components/shell/closure-link";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { LinkButton } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { POLICIES_PATH } from "@/components/ui/paths";
import { useUrlState } from "@/components/ui/url-state";
import { useApi } from "@/components/ui/use-api";
import { SearchBox } from "@/components/zones/zone-filters";
import { ListBar } from "@/components/zones/zone-row";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { RuleRow } from "@/lib/policies/list-rules";
import classes from "./policies.module.css";
import { PolicyMap } from "./policy-map";
import { PolicyRow } from "./policy-row";
import { PublishDrafts } from "./publish-drafts";

const PAGE_SIZE = 100;

const isPast = ({ status }: RuleRow): boolean => status === "superseded" || status === "retired";
// A rule that has ended here but not for providers must not drop out of sight.
const isMisleading = ({ misleadingIds = [] }: RuleRow): boolean => misleadingIds.length > 0;
const isCurrent = (row: RuleRow): boolean => !isPast(row) || isMisleading(row);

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
  const { data, error, mutate } = useApi<{ rules: RuleRow[] }>("/api/rules", { refreshInterval: 60_000 });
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

  const map = (
    <PolicyMap
      label="Map of the zones that these policies name"
      policies={drawn}
      fit="city"
      selectedIds={lit}
      hoveredId={hoveredZone}
      onHover={setHoveredZone}
      onClick={({ zoneIds: [id = null] }) => setZoneId(id === zoneId ? null : id)}
      viewInUrl
    />
  );
  return (
    <MapPage map={map}>
      <PanelHeader
        title="Policies"
        actions={
          <>
            <Tooltip label="Import rules from a file">
              <ActionIcon
                component={Link}
                prefetch={false}
                href="/admin/import"
                variant="default"
                size={32}
                aria-label="Import rules from a file"
              >
                <IconFileImport size={16} />
              </ActionIcon>
            </Tooltip>
            <ClosureLink />
            <LinkButton
              href={`${POLICIES_PATH}/new`}
              size="xs"
              fz="sm"
              h={32}
              px={10}
              aria-label="New policy"
              leftSection={<IconPlus size={15} />}
            >
              New
            </LinkButton>
          </>
        }
      >
        {all?.length !== 0 && (
          <Group grow gap="xs">
            <SearchBox value={search} onChange={setSearch} placeholder="Search policies" label="Search policies" />
            <NativeSelect
              aria-label="Status"
              data={FILTERS.map(({ value, label, takes }) => ({
                value,
                label: `${label} (${all?.filter(takes).length ?? 0})`,
              }))}
              value={status}
              onChange={(event) => setStatus(event.currentTarget.value)}
            />
          </Group>
        )}
      </PanelHeader>
      {all && all.length > 0 && (
        <ListBar>
          <span role="status">
            {formatCount(matching.length, "policy", "policies")} {zoneId && "in the chosen zone"}
          </span>
          {zoneId && (
            <Button size="compact-xs" variant="subtle" onClick={() => setZoneId(null)}>
              Show all
            </Button>
          )}
          <PublishDrafts listed={matching} onDone={mutate} />
        </ListBar>
      )}
      <PanelBody flush>
        {!all &&
          (error ? (
            <Box p="md">
              <ErrorNote error={error} onRetry={mutate} />
            </Box>
          ) : (
            <Loading />
          ))}
        {all?.length === 0 && (
          <EmptyState
            icon={<IconGavel />}
            title="No policies yet"
            actions={
              <>
                <LinkButton href={`${POLICIES_PATH}/new`}>Write the first policy</LinkButton>
                <LinkButton href="/admin/import" variant="default">
                  Import a file
                </LinkButton>
              </>
            }
          >
            A zone means nothing to a provider until a policy says what applies there: a ban, a speed limit, a fee.
          </EmptyState>
        )}
        {all && all.length > 0 && matching.length === 0 && (
          <EmptyState icon={<IconSearch />} title="No policy matches">
            Try fewer words, or another status.
          </EmptyState>
        )}
        <ul className={classes.list} aria-label="Policies">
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

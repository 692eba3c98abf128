"use client";

import { Alert, Button, FileButton, Group, Text } from "@mantine/core";
import { type ReactNode, useRef, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { Disclosure } from "@/components/ui/disclosure";
import { ErrorNote } from "@/components/ui/error-note";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCount, formatLength } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { Section } from "@/components/ui/page";
import { useAction, useApi } from "@/components/ui/use-api";
import { gapFeatures } from "@/lib/gbfs/gap-words";
import { listed, VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import type { Comparison } from "@/lib/providers/compare/comparison";
import type { ProviderFeed } from "@/lib/providers/compare/feed";
import { Ago } from "../ago";
import { FeedDialog } from "./feed-dialog";
import { GapMap } from "./gap-map";
import { ZoneStatusNote } from "./zone-status";

function download(gaps: Comparison["gaps"]): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(gapFeatures(gaps))], { type: "application/geo+json" }));
  Object.assign(document.createElement("a"), { href, download: "differences.geojson" }).click();
  URL.revokeObjectURL(href);
}

function Result({ comparison }: { comparison: Comparison }): ReactNode {
  const { units } = useAgency();
  const { at, source, toleranceMetres, vehicleTypes, notes, gaps, totals } = comparison;
  return (
    <>
      <Facts wide>
        <Fact label="Result">
          <ZoneStatusNote status={{ totals, hasProblem: false }} />
        </Fact>
        <Fact label="Compared">
          <Ago at={at} />, from {source}, for {listed(vehicleTypes.map((type) => VEHICLE_NAMES[type]))}, to within{" "}
          {formatLength(toleranceMetres, units)}
        </Fact>
      </Facts>
      {gaps.length > 0 && (
        <>
          <GapMap key={at} gaps={gaps} />
          <Button variant="subtle" size="compact-sm" w="fit-content" onClick={() => download(gaps)}>
            Download the differences as GeoJSON
          </Button>
        </>
      )}
      {notes.length > 0 && (
        <Disclosure summary={formatCount(notes.length, "note")}>
          {[...new Set(notes)].map((note) => (
            <Text key={note} size="sm">
              {note}
            </Text>
          ))}
        </Disclosure>
      )}
    </>
  );
}

/** A provider's GBFS zones against our rules. */
export function CompareSection({ providerId, canManage }: { providerId: string; canManage: boolean }): ReactNode {
  const path = `/api/providers/${providerId}/comparison`;
  const { data: feed, error, mutate } = useApi<ProviderFeed>(path);
  const [editing, setEditing] = useState(false);
  const resetFile = useRef<() => void>(null);
  const action = useAction();
  const compare = (address: string, body?: File): Promise<boolean> =>
    action.run(async () => {
      await api(address, { method: "POST", body });
      await mutate();
    });

  async function save(body: object): Promise<void> {
    await api(path, { method: "PUT", body });
    if ((await mutate())?.host) compare(`${path}/check`);
  }

  function upload(file: File | null): void {
    if (file) compare(`${path}/file?name=${encodeURIComponent(file.name)}`, file);
    resetFile.current?.();
  }

  return (
    <Section
      title="Their zones"
      description="Their GBFS zones against our rules. This shows what they declare, and not what their vehicles do."
    >
      <ErrorNote error={error} onRetry={mutate} />
      {feed && (
        <Group gap="xs">
          {feed.host && (
            <Button variant="default" disabled={action.busy} onClick={() => compare(`${path}/check`)}>
              Check now
            </Button>
          )}
          {canManage && (
            <Button variant="default" disabled={action.busy} onClick={() => setEditing(true)}>
              {feed.host ? "Address and tolerance" : "Add their GBFS address"}
            </Button>
          )}
          <FileButton resetRef={resetFile} onChange={upload} inputProps={{ "aria-label": "Their zones file" }}>
            {(props) => (
              <Button variant="default" disabled={action.busy} {...props}>
                Compare a file
              </Button>
            )}
          </FileButton>
          {feed.host && (
            <Text fz={13} c="dimmed">
              Checked daily, and after each change takes effect.
            </Text>
          )}
        </Group>
      )}
      <ErrorNote error={action.error} />
      {action.busy && <Loading>Comparing…</Loading>}
      {feed?.problem && !action.busy && (
        <Alert color="red" title="Their zones could not be fetched">
          {feed.problem} Tried <Ago at={feed.triedAt} />, and again every hour.
        </Alert>
      )}
      {feed?.comparison && <Result comparison={feed.comparison} />}
      {feed && editing && <FeedDialog feed={feed} onSave={save} onClose={() => setEditing(false)} />}
    </Section>
  );
}

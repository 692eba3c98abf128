import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffPage, staffReader } from "@/app/_routing/session";
import { DraftEditor } from "@/components/editor/draft-editor";
import { ZoneSource } from "@/components/import/zone-source";
import { ZoneRules } from "@/components/policies/public/zone-rules";
import { DraftRecord } from "@/components/zones/record/draft-record";
import { ZoneRecord } from "@/components/zones/record/zone-record";
import { isViewer } from "@/lib/access/actor";
import { readLineage } from "@/lib/geographies/lineage";
import { readWithoutShape } from "@/lib/geographies/read";
import { sourceOfZone } from "@/lib/imports/sources/list";
import { policiesOfZone } from "@/lib/policies/of-zone";
import { currentStaffWords } from "@/lib/settings/read";

const readZone = staffReader(readWithoutShape);

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readZone((await params).id)).name) };
}

export default async function GeographyPage({ params }: IdProps): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const record = await readZone((await params).id);
  if (record.stage !== "published" && !isViewer(actor)) return <DraftEditor key={record.id} id={record.id} />;
  const { outline, findings, ...zone } = record;
  const lineage = await readLineage(app, actor, zone.id);
  if (zone.stage !== "published") return <DraftRecord zone={record} lineage={lineage} />;
  const source = isViewer(actor) ? undefined : await sourceOfZone(app, actor, zone.id);
  const policies = await policiesOfZone(app, actor, zone.id, await currentStaffWords(app));
  return (
    <ZoneRecord
      key={zone.id}
      zone={zone}
      outline={outline}
      findings={findings}
      lineage={lineage}
      now={app.now()}
      policies={policies}
    >
      <ZoneRules zone={zone} policies={policies} forStaff />
      {source?.address && (zone.status === "live" || zone.status === "scheduled") && (
        <ZoneSource sourceId={source.id} address={source.address} />
      )}
    </ZoneRecord>
  );
}

import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { orNotFound } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffPage } from "@/app/_routing/session";
import { DraftEditor } from "@/components/editor/draft-editor";
import { ZoneSource } from "@/components/import/zone-source";
import { ZoneRules } from "@/components/policies/public/zone-rules";
import { ZoneRecord } from "@/components/zones/record/zone-record";
import { readLineage } from "@/lib/geographies/lineage";
import { readWithoutShape } from "@/lib/geographies/read";
import { addressOfZone } from "@/lib/imports/address/remembered";
import { policiesOfZone } from "@/lib/policies/of-zone";
import { currentStaffWords } from "@/lib/settings/read";

interface Props {
  params: Promise<{ id: string }>;
}

const readZone = cache(async (id: string) => {
  const { app, actor } = await staffPage();
  return orNotFound(readWithoutShape(app, actor, id));
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: await titleOf((await readZone((await params).id)).name) };
}

export default async function GeographyPage({ params }: Props): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const record = await readZone((await params).id);
  if (record.stage !== "published") return <DraftEditor key={record.id} id={record.id} />;
  const { outline, findings, ...zone } = record;
  const lineage = await readLineage(app, actor, zone.id);
  const source = await addressOfZone(app, actor, zone);
  const policies = await policiesOfZone(app, actor, zone.id, await currentStaffWords(app));
  return (
    <ZoneRecord key={zone.id} zone={zone} outline={outline} findings={findings} lineage={lineage} now={app.now()}>
      <ZoneRules zone={zone} policies={policies} forStaff />
      {source && (zone.status === "live" || zone.status === "scheduled") && <ZoneSource {...source} />}
    </ZoneRecord>
  );
}

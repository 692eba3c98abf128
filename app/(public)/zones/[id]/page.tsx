import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { orNotFound } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { readerWords } from "@/app/_routing/reader";
import { zoneStyles } from "@/components/policies/effects";
import { ZoneRules } from "@/components/policies/public/zone-rules";
import { ZonePage } from "@/components/public/zone-page";
import { readLineage } from "@/lib/geographies/lineage";
import { readWithoutShape } from "@/lib/geographies/read";
import { publishedHash } from "@/lib/ledger/published-hash";
import { policiesOfZone } from "@/lib/policies/of-zone";
import { runningApp } from "@/lib/running-app";

interface Props {
  params: Promise<{ id: string }>;
}

const readZone = cache(async (id: string) => orNotFound(readWithoutShape(await runningApp(), null, id)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { name, description } = await readZone((await params).id);
  return { title: await titleOf(name), description };
}

export default async function PublicZonePage({ params }: Props): Promise<ReactNode> {
  const app = await runningApp();
  const { outline, findings: _findings, ...zone } = await readZone((await params).id);
  const lineage = await readLineage(app, null, zone.id);
  const policies = await policiesOfZone(app, null, zone.id, await readerWords());
  const style = zoneStyles(policies.inForce).get(zone.id);
  const hash = await publishedHash(app, "geography", zone.id);
  return (
    <ZonePage key={zone.id} zone={zone} outline={outline} lineage={lineage} now={app.now()} style={style} hash={hash}>
      <ZoneRules zone={zone} policies={policies} />
    </ZonePage>
  );
}

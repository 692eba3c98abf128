import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { chosenDate, type Query } from "@/app/_routing/chosen-date";
import { orNotFound } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { readerWords } from "@/app/_routing/reader";
import { ZonePage } from "@/components/public/zone-page";
import { publishedHash } from "@/lib/ledger/published-hash";
import { type PublicZone, readZone } from "@/lib/public/read-zone";
import { runningApp } from "@/lib/running-app";

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<Query>;
}

const readOnce = cache(async (id: string, at: number | undefined) =>
  orNotFound(readZone(await runningApp(), id, await readerWords(), at)),
);

async function zoneOf({ params, searchParams }: Props): Promise<PublicZone> {
  return readOnce((await params).id, (await chosenDate(await searchParams)) ?? undefined);
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  const { name, description } = (await zoneOf(props)).zone;
  return { title: await titleOf(name), description };
}

export default async function PublicZonePage(props: Props): Promise<ReactNode> {
  const found = await zoneOf(props);
  const { id } = found.record;
  return <ZonePage key={id} {...found} hash={await publishedHash(await runningApp(), "geography", id)} />;
}

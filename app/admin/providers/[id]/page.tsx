import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { type IdProps, orNotFound } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffPage } from "@/app/_routing/session";
import { ProviderScreen } from "@/components/providers/provider-screen";
import { type ProviderRecord, readProvider } from "@/lib/providers/read";

const readRecord = cache(async (id: string): Promise<ProviderRecord> => {
  const { app, actor } = await staffPage();
  return orNotFound(readProvider(app, actor, id));
});

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readRecord((await params).id)).name) };
}

export default async function ProviderPage({ params }: IdProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  return <ProviderScreen key={record.id} initial={record} />;
}

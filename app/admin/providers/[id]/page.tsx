import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { orNotFound } from "@/app/_routing/or-not-found";
import { staffPage } from "@/app/_routing/session";
import { ProviderScreen } from "@/components/providers/provider-screen";
import { type ProviderRecord, readProvider } from "@/lib/providers/read";

interface ProviderPageProps {
  params: Promise<{ id: string }>;
}

const readRecord = cache(async (id: string): Promise<ProviderRecord> => {
  const { app, actor } = await staffPage();
  return orNotFound(readProvider(app, actor, id));
});

export async function generateMetadata({ params }: ProviderPageProps): Promise<Metadata> {
  return { title: (await readRecord((await params).id)).name };
}

export default async function ProviderPage({ params }: ProviderPageProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  return <ProviderScreen key={record.id} initial={record} />;
}

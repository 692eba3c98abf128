import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffReader } from "@/app/_routing/session";
import { ProviderScreen } from "@/components/providers/provider-screen";
import { readProvider } from "@/lib/providers/read";

const readRecord = staffReader(readProvider);

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readRecord((await params).id)).name) };
}

export default async function ProviderPage({ params }: IdProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  return <ProviderScreen key={record.id} initial={record} />;
}

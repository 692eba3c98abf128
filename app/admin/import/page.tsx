import "@mantine/dropzone/styles.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { ImportScreen } from "@/components/import/import-screen";
import { listAddresses } from "@/lib/imports/address/remembered";

export const metadata: Metadata = { title: "Import" };

export default async function ImportPage({
  searchParams,
}: {
  searchParams: Promise<{ check?: unknown }>;
}): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const [remembered, { check }] = await Promise.all([listAddresses(app, actor), searchParams]);
  return <ImportScreen remembered={remembered} check={remembered.find(({ series }) => series === check)} />;
}

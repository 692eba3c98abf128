import type { Query } from "@/app/_routing/chosen-date";
import { NotForViewers } from "@/components/shell/admins-only";
import { isViewer } from "@/lib/access/actor";
import "@mantine/dropzone/styles.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { ImportScreen } from "@/components/import/import-screen";
import { listSources } from "@/lib/imports/sources/list";

export const metadata: Metadata = { title: "Import" };

export default async function ImportPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (isViewer(actor)) return <NotForViewers />;
  const [remembered, { check }] = await Promise.all([listSources(app, actor), searchParams]);
  return <ImportScreen remembered={remembered} check={remembered.find(({ id }) => id === check)} />;
}

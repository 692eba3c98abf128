import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { ChangesScreen } from "@/components/changes/changes-screen";
import { narrowedTo } from "@/lib/access/chosen-jurisdiction";
import { listProposals } from "@/lib/proposals/list";

export const metadata: Metadata = { title: "Changes" };

interface Props {
  searchParams: Promise<{ view?: string; before?: string; jurisdiction?: string }>;
}

export default async function ChangesPage({ searchParams }: Props): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const { view, before, jurisdiction } = await searchParams;
  const reader = narrowedTo(actor, jurisdiction);
  const isPaged = /^\d{1,9}$/.test(String(before));
  const lists = {
    waiting: await listProposals(app, reader, { view: "waiting" }),
    coming: await listProposals(app, reader, { view: "coming" }),
    past: await listProposals(app, reader, { view: "past", before: isPaged ? before : undefined }),
  };
  return <ChangesScreen asked={view} lists={lists} />;
}

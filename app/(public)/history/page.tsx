import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Query } from "@/app/_routing/chosen-date";
import { queryOf } from "@/app/_routing/document-page";
import { readerWords } from "@/app/_routing/reader";
import { Decisions } from "./decisions";
import { Records } from "./records";

export async function generateMetadata(): Promise<Metadata> {
  return {
    title: (await readerWords()).t("shell.history"),
    alternates: { types: { "application/atom+xml": "/history.atom" } },
  };
}

export default async function HistoryPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const query = await queryOf(searchParams);
  const asksForRecords = query.has("at") || query.has("before") || query.get("view") === "records";
  return asksForRecords ? <Records query={query} /> : <Decisions query={query} />;
}

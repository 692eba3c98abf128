import type { Metadata } from "next";
import type { ReactNode } from "react";
import { parameterOf, type Query } from "@/app/_routing/chosen-date";
import { staffPage } from "@/app/_routing/session";
import { TodayScreen } from "@/components/today/today-screen";
import { readToday } from "@/lib/today/read";

export const metadata: Metadata = { title: "Today" };

export default async function TodayPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const jurisdiction = parameterOf(await searchParams, "jurisdiction");
  return <TodayScreen today={await readToday(app, actor, jurisdiction)} />;
}

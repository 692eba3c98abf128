import type { Metadata } from "next";
import type { ReactNode } from "react";
import { preload } from "react-dom";
import { chosenDate, parameterOf, type Query } from "@/app/_routing/chosen-date";
import { readerWords } from "@/app/_routing/reader";
import { dateQuery, overviewPath, ruleMapPath } from "@/components/public/address";
import { PublicMap } from "@/components/public/public-map";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await readerWords()).t("home.title") };
}

export default async function PublicMapPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const query = await searchParams;
  const at = await chosenDate(query);
  const jurisdiction = parameterOf(query, "jurisdiction");
  const overview = overviewPath(at, (await readerWords()).language, jurisdiction);
  // The feeds are made and sent while the scripts load.
  for (const feed of [`/map/zones.json?at=${dateQuery(at)}`, ruleMapPath(at, jurisdiction), overview]) {
    preload(feed, { as: "fetch", crossOrigin: "anonymous" });
  }
  return <PublicMap />;
}

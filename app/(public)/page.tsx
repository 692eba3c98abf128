import type { Metadata } from "next";
import type { ReactNode } from "react";
import { preload } from "react-dom";
import { readerWords } from "@/app/_routing/reader";
import { PublicMap } from "@/components/public/public-map";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await readerWords()).t("home.title") };
}

export default async function PublicMapPage({ searchParams }: { searchParams: Promise<object> }): Promise<ReactNode> {
  // The plain address, which most visitors come by, has its feeds on their way while the scripts load.
  if (Object.keys(await searchParams).length === 0) {
    const { language } = await readerWords();
    for (const feed of ["zones.json?at=now", "rules.json?at=now", `policies.json?at=now&lang=${language}`]) {
      preload(`/map/${feed}`, { as: "fetch", crossOrigin: "anonymous" });
    }
  }
  return <PublicMap />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { readerWords } from "@/app/_routing/reader";
import { PublicMap } from "@/components/public/public-map";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await readerWords()).t("home.title") };
}

export default function PublicMapPage(): ReactNode {
  return <PublicMap />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PublicMap } from "@/components/public/public-map";

export const metadata: Metadata = { title: "Zones in force" };

export default function PublicMapPage(): ReactNode {
  return <PublicMap />;
}

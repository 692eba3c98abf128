import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ZoneManager } from "@/components/zones/list/zone-manager";

export const metadata: Metadata = { title: "Zones" };

export default function ZonesPage(): ReactNode {
  return <ZoneManager />;
}

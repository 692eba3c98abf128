import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { VehiclesScreen } from "@/components/vehicles/vehicles-screen";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Vehicles" };

export default async function VehiclesPage(): Promise<ReactNode> {
  const { actor } = await staffPage();
  return <VehiclesScreen canManage={managesSettings(actor)} />;
}

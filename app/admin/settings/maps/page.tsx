import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { MapSettings } from "@/components/settings/map-settings";
import { AdminsOnly } from "@/components/shell/admins-only";
import { Page } from "@/components/ui/page";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Maps and search" };

export default async function MapSettingsPage(): Promise<ReactNode> {
  const { actor } = await staffPage();
  if (!managesSettings(actor)) return <AdminsOnly whole />;
  return (
    <Page title="Maps and search" description="Pages can reach these hosts and no others.">
      <MapSettings />
    </Page>
  );
}

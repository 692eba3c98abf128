import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { AgencySettings } from "@/components/settings/agency-settings";
import { LogoSettings } from "@/components/settings/logo-settings";
import { TimeZoneData } from "@/components/settings/time-zone-data";
import { AdminsOnly } from "@/components/shell/admins-only";
import { Page } from "@/components/ui/page";
import { outdatedTimeZoneYear } from "@/lib/clock";
import { currentSettings } from "@/lib/settings/read";
import { isTimeZoneDated } from "@/lib/settings/time-zones";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Agency" };

export default async function AgencySettingsPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (actor.role === "admin" && actor.jurisdictions) redirect("/admin/settings/people");
  if (!managesSettings(actor)) return <AdminsOnly whole />;
  const { tz = "unknown" } = process.versions;
  return (
    <Page title="Agency" description="These apply to everyone, and to the public pages.">
      <AgencySettings
        storedHomeView={(await currentSettings(app)).homeView}
        now={app.now()}
        isTimeZoneDated={await isTimeZoneDated(app.db.read)}
      />
      <LogoSettings />
      <TimeZoneData version={tz} isOutdated={outdatedTimeZoneYear(tz, app.now()) !== undefined} />
    </Page>
  );
}

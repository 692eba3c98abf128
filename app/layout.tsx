import { publiclyNamedProviders } from "@/lib/providers/names";
import { currentlySample } from "@/lib/settings/sample-mark";
import "@fontsource-variable/inter";
import "@mantine/core/styles.css";
import "@mantine/dates/styles.css";
import "@mantine/notifications/styles.css";
import "./globals.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { pageLanguage } from "@/app/_routing/reader";
import { HomeArea } from "@/components/ui/agency";
import { Providers } from "@/components/ui/providers";
import { boundaryOutline } from "@/lib/geographies/boundary";
import { boundsOf } from "@/lib/geometry/measure";
import { LEAST_ZOOM } from "@/lib/imports/agency-area";
import { runningApp } from "@/lib/running-app";
import { areaOfTimeZone } from "@/lib/sample/place";
import { logoPath } from "@/lib/settings/logo";
import { currentSettings } from "@/lib/settings/read";
import { currentTimeZones } from "@/lib/settings/time-zones";
import { timeZoneAt } from "@/lib/words/time-zones";

// Each response carries its own nonce and the settings of the moment.
export const dynamic = "force-dynamic";

export async function generateMetadata(): Promise<Metadata> {
  const { agencyName } = await currentSettings(await runningApp());
  return {
    title: { default: agencyName, template: `%s · ${agencyName.replaceAll("%s", "% s")}` },
    // OpenStreetMap's tile servers refuse requests that carry no Referer.
    referrer: "strict-origin-when-cross-origin",
  };
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const app = await runningApp();
  // The boundary is only a backdrop, and the public map should outlast an outage of the database.
  const boundary = await boundaryOutline(app).catch(() => null);
  const providers = await publiclyNamedProviders(app).catch(() => []);
  const timeZone = await currentTimeZones(app);
  const agency = {
    ...(await currentSettings(app)),
    timeZone,
    boundary,
    providers,
    logo: await logoPath(app).catch(() => null),
    isSample: await currentlySample(app),
  };
  // Someone who never moved the map at set-up should not start from the whole world each time.
  const home =
    agency.homeView.zoom < LEAST_ZOOM ? (boundsOf(boundary) ?? areaOfTimeZone(timeZoneAt(timeZone, app.now()))) : null;
  return (
    <html lang={await pageLanguage()} data-mantine-color-scheme="light">
      <body>
        <Providers agency={agency}>
          <HomeArea bounds={home}>{children}</HomeArea>
        </Providers>
      </body>
    </html>
  );
}

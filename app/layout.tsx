import "@fontsource-variable/inter";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "./globals.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Providers } from "@/components/ui/providers";
import { boundaryOutline } from "@/lib/geographies/boundary";
import { runningApp } from "@/lib/running-app";
import { currentSettings } from "@/lib/settings/read";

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
  const agency = { ...(await currentSettings(app)), boundary: await boundaryOutline(app).catch(() => null) };
  return (
    <html lang="en" data-mantine-color-scheme="light">
      <body>
        <Providers agency={agency}>{children}</Providers>
      </body>
    </html>
  );
}

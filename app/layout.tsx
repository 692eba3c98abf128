import "@fontsource-variable/inter";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "./globals.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Agency } from "@/components/ui/agency";
import { Providers } from "@/components/ui/providers";

// Each response carries its own nonce and the settings of the moment.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  title: { default: "Zonebook", template: "%s · Zonebook" },
  // OpenStreetMap's tile servers refuse requests that carry no Referer.
  referrer: "strict-origin-when-cross-origin",
};

const agency: Agency = {
  agencyName: "Zonebook",
  timeZone: "UTC",
  units: "metric",
  currency: "USD",
  homeView: { center: [0, 20], zoom: 2 },
  basemaps: [],
  geocoderUrl: null,
  providers: [],
  pollSeconds: 60,
  requireSecondPerson: false,
  boundaryId: null,
  boundary: null,
};

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" data-mantine-color-scheme="light">
      <body>
        <Providers agency={agency}>{children}</Providers>
      </body>
    </html>
  );
}

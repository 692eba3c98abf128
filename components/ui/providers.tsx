"use client";

import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import type { ReactNode } from "react";
import { type Agency, AgencyProvider } from "./agency";
import { PageRefresher } from "./refresh";
import { theme, themeVariables } from "./theme";
import { useLeaveQuestion } from "./use-leave-guard";

export function Providers({ agency, children }: { agency: Agency; children: ReactNode }): ReactNode {
  useLeaveQuestion();
  return (
    <MantineProvider theme={theme} cssVariablesResolver={themeVariables} forceColorScheme="light">
      <PageRefresher />
      <AgencyProvider agency={agency}>{children}</AgencyProvider>
      {/* High enough to leave a map's legend in view. Clicks pass through to the map, except on the close button. */}
      <Notifications position="bottom-center" limit={3} mb={80} style={{ pointerEvents: "none" }} />
    </MantineProvider>
  );
}

import { Alert, Text } from "@mantine/core";
import type { ReactNode } from "react";

/** Which time zone rules the server has. They decide when a rule with hours applies. */
export function TimeZoneData({ version, isOutdated }: { version: string; isOutdated: boolean }): ReactNode {
  if (!isOutdated) {
    return (
      <Text size="xs" c="dimmed">
        The server has time zone data {version}.
      </Text>
    );
  }
  return (
    <Alert color="yellow" role="note" title={`The server’s time zone data (${version}) is more than a year old`}>
      If the law on your clocks has changed since, timed rules will be an hour off. A current Node brings new data.
    </Alert>
  );
}

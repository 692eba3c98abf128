"use client";

import { Button, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { findAddresses } from "@/components/editor/places/places";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { useAction } from "@/components/ui/use-api";

const QUERY = "station";

/** Searches from this browser, as staff and residents will. */
export function GeocoderTrial({ url }: { url: string }): ReactNode {
  const { homeView } = useAgency();
  const action = useAction();
  const [count, setCount] = useState<number | null>(null);
  async function search(): Promise<void> {
    setCount(null);
    setCount((await findAddresses(url, QUERY, homeView.center)).length);
  }
  return (
    <Stack gap="xs" align="flex-start">
      <Button variant="default" loading={action.busy} onClick={() => action.run(search)}>
        Try a search
      </Button>
      {count !== null && (
        <Text size="sm" role="status">
          It works, and found {formatCount(count, "place")} for “{QUERY}”.
        </Text>
      )}
      <ErrorNote error={action.error} />
    </Stack>
  );
}

"use client";

import { Alert, Anchor, Stack, Text } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import type { Finding, LngLat } from "@/lib/geometry/types";

export interface ListedFinding extends Finding {
  key: string;
  /** The draft at fault, where there are several. */
  subject?: { name: string; href: string };
}

const MOST_LISTED = 50;

export function FindingList({
  findings,
  onShow,
}: {
  findings: ListedFinding[];
  onShow?: (place: LngLat) => void;
}): ReactNode {
  return (
    <Stack gap={6}>
      {findings.slice(0, MOST_LISTED).map(({ key, severity, message, place, subject }) => (
        <Alert
          key={key}
          role="note"
          color={severity === "error" ? "red" : "yellow"}
          icon={
            severity === "error" ? (
              <IconAlertCircle size={18} aria-label="Error" />
            ) : (
              <IconAlertTriangle size={18} aria-label="Warning" />
            )
          }
        >
          {subject && (
            <TextLink href={subject.href} display="block" fw={560} c="inherit">
              {subject.name}
            </TextLink>
          )}
          {message}{" "}
          {place && onShow && (
            <Anchor component="button" type="button" inherit onClick={() => onShow(place)}>
              Show on the map
            </Anchor>
          )}
        </Alert>
      ))}
      {findings.length > MOST_LISTED && (
        <Text size="sm" c="dimmed">
          And {formatCount(findings.length - MOST_LISTED, "more", "more")}. Choose fewer drafts to read them all.
        </Text>
      )}
    </Stack>
  );
}

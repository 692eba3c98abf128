"use client";

import { Alert, Anchor, List, Stack, Text } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import type { Finding, LngLat } from "@/lib/geometry/types";

export interface ListedFinding extends Finding {
  key: string;
  /** The draft at fault, where there are several. */
  subject?: { name: string; href: string };
}

const MOST_LISTED = 50;

interface FindingListProps {
  findings: ListedFinding[];
  onShow?: (place: LngLat) => void;
}

export function FindingList({ findings, onShow }: FindingListProps): ReactNode {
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

/** The first finding of each kind stands for the others, which open below it. */
export function FindingsByKind({ findings, onShow }: FindingListProps): ReactNode {
  const codes = [...new Set(findings.map(({ code }) => code))];
  return codes.map((code) => {
    const ofKind = findings.filter((finding) => finding.code === code);
    const shown = ofKind.length > 2 ? ofKind.slice(0, 1) : ofKind;
    const others = ofKind.slice(shown.length);
    return (
      <Stack key={code} gap={4}>
        <FindingList findings={shown} onShow={onShow} />
        {others.length > 0 && (
          <Disclosure summary={`${formatCount(others.length, "more", "more")} of this kind`}>
            <List size="sm">
              {others.map(({ key, message, subject }) => (
                <List.Item key={key}>{subject ? `${subject.name}: ${message}` : message}</List.Item>
              ))}
            </List>
          </Disclosure>
        )}
      </Stack>
    );
  });
}

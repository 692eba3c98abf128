"use client";

import { Alert, Stack, Text } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { formatNumber, withAgencyNumbers } from "@/components/ui/formats";
import type { Finding } from "@/lib/geometry/types";
import { groupBy } from "@/lib/group-by";
import { Folded } from "./folded";

interface ListedFinding extends Pick<Finding, "code" | "severity"> {
  message: ReactNode;
}

function FindingNote({ severity, message }: ListedFinding): ReactNode {
  const isError = severity === "error";
  const Icon = isError ? IconAlertCircle : IconAlertTriangle;
  return (
    <Alert
      role="note"
      color={isError ? "red" : "yellow"}
      icon={<Icon size={18} aria-label={isError ? "Error" : "Warning"} />}
    >
      {message}
    </Alert>
  );
}

/** Errors and warnings by kind. Of more than two of a kind, the first stands for the others, which open below it. */
export function FindingList({ findings }: { findings: ListedFinding[] }): ReactNode {
  const numbered = findings.map((finding, index) => ({
    ...finding,
    index,
    message: typeof finding.message === "string" ? withAgencyNumbers(finding.message) : finding.message,
  }));
  return [...groupBy(numbered, ({ code }) => code).values()].map((ofKind) => (
    <Stack key={ofKind[0].code} gap={6}>
      <Folded
        items={ofKind}
        shown={ofKind.length > 2 ? 1 : 2}
        summary={(count) => `${formatNumber(count)} more of this kind`}
      >
        {(finding, isFolded) =>
          isFolded ? (
            <Text key={finding.index} size="sm">
              {finding.message}
            </Text>
          ) : (
            <FindingNote key={finding.index} {...finding} />
          )
        }
      </Folded>
    </Stack>
  ));
}

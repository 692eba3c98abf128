"use client";

import { Alert, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/formats";
import type { Outcome } from "@/lib/changes/outcome";
import type { Consequence } from "@/lib/timeline/consequences";
import { TimelineChart } from "./timeline-chart";

const MOST_DRAWN = 2;

function Sentences({ consequence }: { consequence: Consequence }): ReactNode {
  return (
    <Text size="sm" style={{ whiteSpace: "pre-line" }}>
      {consequence.sentences.join("\n")}
    </Text>
  );
}

/** What will apply from when to when: the cautions, and each thing's timeline before and after. */
export function OutcomeView({ outcome }: { outcome: Outcome }): ReactNode {
  const { cautions, consequences, moreConsequences, now } = outcome;
  // One of a thousand new zones says nothing that the others do not.
  const isOneOfMany =
    consequences.length > MOST_DRAWN && consequences[1]?.kind === "geography" && consequences[1].before.length === 0;
  const drawn = isOneOfMany ? 1 : MOST_DRAWN;
  const folded = consequences.slice(drawn);
  return (
    <Stack gap="sm">
      {cautions.map(({ code, message }) => (
        <Alert
          key={message}
          color={code === "wide-ban" ? "red" : "yellow"}
          role="note"
          icon={<IconAlertTriangle size={18} />}
        >
          {message}
        </Alert>
      ))}
      {consequences.slice(0, drawn).map((consequence) => (
        <Stack key={consequence.kind + consequence.id} gap={6}>
          <Sentences consequence={consequence} />
          <TimelineChart consequence={consequence} now={now} />
        </Stack>
      ))}
      {folded.length > 0 && (
        <Disclosure summary={`And ${formatCount(folded.length + moreConsequences, "more change")}`}>
          {folded.map((consequence) => (
            <Sentences key={consequence.kind + consequence.id} consequence={consequence} />
          ))}
        </Disclosure>
      )}
    </Stack>
  );
}

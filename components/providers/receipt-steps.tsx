import { Badge, Text } from "@mantine/core";
import { IconCircleCheckFilled, IconCircleDashed } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { ToldNotice } from "@/lib/providers/read";
import type { NoticeStatus } from "@/lib/providers/status";
import { When } from "./ago";
import classes from "./providers.module.css";

const STATUSES: Record<NoticeStatus, { color: string; children: string }> = {
  acknowledged: { color: "teal", children: "Acknowledged" },
  fetched: { color: "teal", children: "Fetched" },
  overdue: { color: "yellow", children: "Overdue" },
  delivered: { color: "blue", children: "Delivered" },
  unconfirmed: { color: "gray", children: "Not confirmed" },
};

type Fetching = "fetchedAt" | "fetchedWith" | "fetchIssuer";
type Acknowledging = "acknowledgedAt" | "acknowledgedBy" | "acknowledgedWith" | "acknowledgementIssuer";

interface StepProps {
  verb: string;
  at: number | null;
  by?: string | null;
  credential?: string | null;
  issuer?: string | null;
}

function Step({ verb, at, by, credential, issuer }: StepProps): ReactNode {
  if (at === null) {
    return (
      <Text inherit c="dimmed" className={classes.step}>
        <IconCircleDashed size={15} aria-hidden />
        Not {verb.toLowerCase()}
      </Text>
    );
  }
  return (
    <Text inherit className={classes.step}>
      <IconCircleCheckFilled size={15} color="var(--mantine-color-teal-7)" aria-hidden />
      <span>
        {verb} <When at={at} />
        {by && ` by ${by}`}
        {credential && `, with ${credential}. ${issuer ? `Issued by ${issuer}` : "Who issued it was not recorded"}`}
      </span>
    </Text>
  );
}

/** How far a change has got with one provider: one status, which opens on the three steps. */
export function ReceiptSteps(
  receipt: Pick<ToldNotice, "status" | "deliveredAt" | Fetching | Acknowledging>,
): ReactNode {
  return (
    <details className={classes.receipt}>
      <summary>
        <Badge component="span" style={{ cursor: "inherit" }} {...STATUSES[receipt.status]} />
      </summary>
      <div className={classes.steps}>
        <Step verb="Delivered" at={receipt.deliveredAt} />
        <Step verb="Fetched" at={receipt.fetchedAt} credential={receipt.fetchedWith} issuer={receipt.fetchIssuer} />
        <Step
          verb="Acknowledged"
          at={receipt.acknowledgedAt}
          by={receipt.acknowledgedBy}
          credential={receipt.acknowledgedWith}
          issuer={receipt.acknowledgementIssuer}
        />
      </div>
    </details>
  );
}

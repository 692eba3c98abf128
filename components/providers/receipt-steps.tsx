import { Text } from "@mantine/core";
import { IconCircleCheckFilled, IconCircleDashed } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { NoticeSummary } from "@/lib/notices/read";
import { When } from "./ago";
import classes from "./providers.module.css";

type Dates = Pick<NoticeSummary, "deliveredAt" | "fetchedAt" | "acknowledgedAt" | "acknowledgedBy">;

function Step({ verb, at, by }: { verb: string; at: number | null; by?: string | null }): ReactNode {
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
      </span>
    </Text>
  );
}

/** How far a change has got with one provider. */
export function ReceiptSteps({ deliveredAt, fetchedAt, acknowledgedAt, acknowledgedBy }: Dates): ReactNode {
  return (
    <div className={classes.steps}>
      <Step verb="Delivered" at={deliveredAt} />
      <Step verb="Fetched" at={fetchedAt} />
      <Step verb="Acknowledged" at={acknowledgedAt} by={acknowledgedBy} />
    </div>
  );
}

"use client";

import { IconClockExclamation } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatCount, formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import type { AheadOfClock } from "@/lib/ledger/ahead-of-clock";
import classes from "./shell.module.css";

export function ClockNotice({ clock, latest, changes }: AheadOfClock): ReactNode {
  const { timeZone } = useAgency();
  return (
    <div role="status" className={classes.notice}>
      <IconClockExclamation size={18} aria-hidden />
      <p>
        <strong>The record is ahead of the server’s clock.</strong> The clock reads {formatDateTime(clock, timeZone)},
        and the record runs to {formatDateTime(latest, timeZone)}. If the clock is wrong, have it corrected before you
        publish.{" "}
        {changes === 0 ? (
          "Nothing published is dated ahead."
        ) : (
          <>
            If it is right,{" "}
            <TextLink href="/history" c="inherit">
              {formatCount(changes, "published change")}
            </TextLink>{" "}
            may take effect later than was meant.
          </>
        )}
      </p>
    </div>
  );
}

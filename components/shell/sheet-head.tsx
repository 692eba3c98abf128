"use client";

import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { addressWith } from "@/components/ui/url-state";
import { usePrintTime } from "@/components/ui/use-print-time";
import { useWords } from "@/components/ui/words";
import { SampleMark } from "./sample-mark";
import classes from "./shell.module.css";

/** On paper, in place of the bar: whose sheet it is, when it was printed and where it can be checked. */
export function SheetHead(): ReactNode {
  const { agencyName, timeZone } = useAgency();
  const words = useWords();
  const at = usePrintTime();
  if (at === null) return null;
  const address = addressWith({ map: null });
  return (
    <div className={classes.sheetHead} data-print-only>
      <strong>{agencyName}</strong>
      <SampleMark />
      <span>{words.t("sheet.printed", { date: formatDateTime(at, timeZone, words), address: address.href })}</span>
    </div>
  );
}

"use client";

import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";
import { flushSync } from "react-dom";

/** When printing began, and null at other times. It is for what only the printed sheet holds. */
export function usePrintTime(): number | null {
  const [time, setTime] = useState<number | null>(null);
  // The browser lays the sheet out as soon as this event returns.
  useWindowEvent("beforeprint", () => flushSync(() => setTime(Date.now())));
  useWindowEvent("afterprint", () => setTime(null));
  return time;
}

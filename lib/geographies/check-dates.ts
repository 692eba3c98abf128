import type { Finding } from "@/lib/geometry/types";
import type { Zone } from "./zone";

/** When a draft published at `now` takes effect. */
function effectiveDateAt(draft: Pick<Zone, "effectiveDate">, now: number): number {
  return Math.max(draft.effectiveDate ?? now, now);
}

export function checkDates(candidate: Pick<Zone, "effectiveDate" | "retireDate">, now: number): Finding[] {
  if (candidate.retireDate === null || candidate.retireDate > effectiveDateAt(candidate, now)) return [];
  const message =
    candidate.retireDate <= now ? "Its retirement date has passed." : "It would retire before it takes effect.";
  return [{ code: "dates-out-of-order", severity: "error", field: "retire_date", message }];
}

import type { Finding } from "@/lib/geometry/types";
import type { Zone } from "./zone";

export function checkDates(candidate: Pick<Zone, "effectiveDate" | "retireDate">, now: number): Finding[] {
  const takesEffect = Math.max(candidate.effectiveDate ?? now, now);
  if (candidate.retireDate === null || candidate.retireDate > takesEffect) return [];
  const message =
    candidate.retireDate <= now ? "Its retirement date has passed." : "It would retire before it takes effect.";
  return [{ code: "dates-out-of-order", severity: "error", field: "retire_date", message }];
}

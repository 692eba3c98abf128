"use client";

import type { SWRResponse } from "swr";
import type { ApiError } from "@/components/ui/api";
import { useApi } from "@/components/ui/use-api";
import type { ListedDates } from "@/lib/policies/named-dates";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import type { Schedule } from "@/lib/words/schedule";

/** The named dates that this person can use. */
export function useNamedDates(isWanted = true): SWRResponse<{ dates: ListedDates[] }, ApiError> {
  return useApi(isWanted ? "/api/dates" : null);
}

/** What a schedule's named dates are called. The policy that the form opened with knows that before the list has loaded. */
export function useDatesName({ kind, datesId }: Schedule, opened: StaffPolicy | undefined): string | undefined {
  const { data } = useNamedDates(kind === "named");
  if (kind !== "named") return undefined;
  return (
    data?.dates.find(({ id }) => id === datesId)?.name ?? (opened?.datesId === datesId ? opened.datesName : undefined)
  );
}

"use client";

import type { SWRResponse } from "swr";
import type { MapMarker } from "@/components/map/zone-map";
import type { ApiError } from "@/components/ui/api";
import { useApi } from "@/components/ui/use-api";
import type { CommentList } from "@/lib/consultation/comments";

/** Each pin is an element of the page. */
const MOST_PINS = 300;

export const commentsRoute = (proposalId: string): string => `/api/proposals/${proposalId}/comments`;

/** Only a proposal with a title can be shared, so no other has any. */
export function useComments({ id, named }: { id: string; named: boolean }): SWRResponse<CommentList, ApiError> {
  return useApi(named ? commentsRoute(id) : null);
}

/** Where there are too many to draw, the one at `focus` comes first, and then those that wait for an answer. */
export function commentPins(list: CommentList | undefined, focus?: unknown): MapMarker[] {
  const rankOf = ({ place, answeredAt }: CommentList["comments"][number]): number =>
    place === focus ? 0 : answeredAt === null ? 1 : 2;
  return (list?.comments ?? [])
    .toSorted((one, other) => rankOf(one) - rankOf(other))
    .flatMap(({ id, number, place, answeredAt }) =>
      place ? [{ id, place, label: `Comment ${number}${answeredAt === null ? "" : ", answered"}` }] : [],
    )
    .slice(0, MOST_PINS);
}

"use client";

import { useLocalStorage } from "@mantine/hooks";
import type { Receipt } from "@/lib/consultation/add-comment";

export type OwnComment = Pick<Receipt, "at" | "version">;

/** A visitor has no account, so only their own browser can know when they last commented under a link. */
export function useOwnComments(path: string): { last: OwnComment | undefined; remember: (made: OwnComment) => void } {
  const [last, remember] = useLocalStorage<OwnComment | undefined>({ key: `zonebook comment ${path}` });
  return { last, remember: ({ at, version }) => remember({ at, version }) };
}

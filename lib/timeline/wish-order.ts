import canonicalize from "canonicalize";
import { byName } from "@/lib/words/text";
import type { Wish } from "./wishes";

function startOf(wish: Wish): number {
  return (wish.action === "publish" ? wish.start : "at" in wish && wish.at) || 0;
}

function draftOf(wish: Wish): { name: string } {
  if (wish.action !== "publish") return { name: "" };
  return wish.kind === "policy" ? wish.policy : wish.zone;
}

/** The same order for the same wishes, however they were given. A wish that was given twice counts once. */
export function inCanonicalOrder(wishes: Wish[]): Wish[] {
  const textOf = (wish: Wish): string => (wish.action === "publish" ? wish.kind + wish.id : String(canonicalize(wish)));
  const byText = new Map(wishes.map((wish) => [textOf(wish), wish]));
  return [...byText.keys()]
    .sort()
    .map((text) => byText.get(text) as Wish)
    .sort((one, other) => startOf(one) - startOf(other) || byName(draftOf(one), draftOf(other)));
}

export interface Move {
  from: number;
  to: number;
}

/**
 * Orders changes of date so that none runs into a neighbour that is about to move too: those that go earlier from
 * first to last, and then those that go later from last to first. What is no move, such as a cancellation, comes first.
 *
 *   A───B───C      ──A───B───C      C makes room for B, and B for A.
 */
export function inOrderOfMoving<Item>(items: Item[], moveOf: (item: Item) => Move | undefined): Item[] {
  const ranked = items.map((item) => {
    const move = moveOf(item);
    if (!move) return { item, round: 0, place: 0 };
    const from = Math.min(move.from, Number.MAX_SAFE_INTEGER);
    return move.to < move.from ? { item, round: 1, place: from } : { item, round: 2, place: -from };
  });
  return ranked.sort((one, other) => one.round - other.round || one.place - other.place).map(({ item }) => item);
}

import type { Kind } from "@/lib/lifecycle/kinds";

/** Where the screens send each kind of draft, and what they call it. */
export const DRAFT_KINDS: Record<Kind, { route: string; noun: string; ending: string }> = {
  geography: { route: "/api/geographies", noun: "zone", ending: "retired" },
  policy: { route: "/api/policies", noun: "policy", ending: "ended" },
};

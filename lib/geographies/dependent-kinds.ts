import { JURISDICTION_DEPENDENTS } from "@/lib/jurisdictions/follow-boundary";
import { POLICY_DEPENDENTS } from "@/lib/policies/reissue";
import type { DependentKind } from "./dependents";

/** What can refer to a geography, by `Dependent.kind`, in the order in which they are carried over. */
export const DEPENDENT_KINDS: Record<string, DependentKind> = {
  jurisdiction: JURISDICTION_DEPENDENTS,
  policy: POLICY_DEPENDENTS,
};

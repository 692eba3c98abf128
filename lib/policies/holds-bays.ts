import type { Zone } from "@/lib/geographies/zone";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import { bayRulesAmong } from "@/lib/rules/bays";

/** Square metres. A school or a park can have a `capacity` too, but is far larger. */
const LARGEST_BAY = 500;

interface SetMember extends Pick<Zone, "id" | "type" | "area"> {
  capacity: number | undefined;
}

/**
 * Whether a set is one of parking bays: a rule makes it that, or most of its zones are bays. A zone is one by a rule,
 * by MDS's type "stop", or by being small and having a capacity. `ruleLists` has the rules of each policy as written.
 */
export function holdsBays(setId: string, members: SetMember[], ruleLists: Rule[][]): boolean {
  const ruledIds = new Set(geographiesOf(ruleLists.flatMap(bayRulesAmong)));
  const isBay = ({ id, type, area, capacity }: SetMember): boolean =>
    ruledIds.has(id) || type === "stop" || (capacity !== undefined && area <= LARGEST_BAY);
  return ruledIds.has(setId) || members.filter(isBay).length > members.length / 2;
}

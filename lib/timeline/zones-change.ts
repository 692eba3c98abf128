import { geographiesOf } from "@/lib/mds/policy/schema";
import type { PolicyRecord } from "./schedules";
import { originalId } from "./zone-graph";

type FindOriginal = (id: string) => Parameters<typeof originalId>[0] | undefined;

/** When one of a rule's later records first has other ground. A zone that is repeated for new dates is the same ground. */
export function zonesChangeAt(record: PolicyRecord, later: PolicyRecord[], findZone: FindOriginal): number | undefined {
  if (later.length === 0) return undefined;
  const groundOf = ({ rules }: PolicyRecord): Set<string> =>
    new Set(geographiesOf(rules).map((id) => originalId(findZone(id) ?? { id })));
  const own = groundOf(record);
  const differs = (ground: Set<string>): boolean => ground.size !== own.size || [...ground].some((id) => !own.has(id));
  return later.find((other) => differs(groundOf(other)))?.period.start;
}

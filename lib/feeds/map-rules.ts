import { publicRules } from "@/lib/policies/public-rules";
import { outcomeMapText } from "@/lib/policies/rule-maps";
import { dateParameter, presentOf } from "./map-date";
import type { Feed, FeedPlan, Moment } from "./types";

/** The map as it is at an instant. The key names the time that it holds for, so a later one can be built ahead. */
export async function planMapRules({ app, head }: Moment, at: number): Promise<FeedPlan & { nextChange: number }> {
  const { binding } = await publicRules(app);
  const nextChange = binding.nextChange(at);
  return {
    key: `map rules ${nextChange}`,
    topics: ["policies", "geographies", "settings"],
    nextChange,
    async build() {
      const map = await outcomeMapText(app, binding.inForce(at), binding.weekTime(at));
      return {
        texts: [`{"hasPolicies":${binding.policies.length > 0},"map":${map}}`],
        changeTimes: [head.createdAt, head.geographiesAt, head.settingsAt, ...binding.changeTimes(at)],
      };
    },
  };
}

/** `{hasPolicies, map: OutcomeMap | null}`: the rule map of the public policies, now or `?at=` any date. */
export const MAP_RULES_FEED: Feed = {
  path: /^\/map\/rules\.json$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    const date = dateParameter(query);
    const plan = await planMapRules({ app, head }, date ?? presentOf({ app, head }));
    if (date === undefined) return plan;
    // The map of a given date changes when something is published, and never by the clock.
    const { published } = await publicRules(app);
    const writes = (): number[] => [
      head.geographiesAt,
      head.settingsAt,
      ...published.map(({ record }) => record.writtenAt),
    ];
    return {
      ...plan,
      key: `dated ${plan.key}`,
      minor: true,
      build: async (now) => ({ ...(await plan.build(now)), changeTimes: [head.createdAt, ...writes()] }),
    };
  },
};

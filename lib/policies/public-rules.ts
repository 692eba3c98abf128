import type { App } from "@/lib/app";
import { isEnding } from "@/lib/mds/policy/ending";
import { weekTime } from "@/lib/mds/policy/hours";
import { lastRuleChange, nextRuleChange, policiesInForce } from "@/lib/rules/in-force";
import { readSettings } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { type TimeZone, timeZoneAt } from "@/lib/words/time-zones";
import { currentPolicyCatalog, type PublishedPolicy } from "./catalog";

const MOST_KEPT_SPANS = 4;

/** Some policies over time, on the agency's clock. */
export class RuleSchedule {
  /** Times in which no rule changes. Every poll asks for one, and finding one takes milliseconds. */
  private spans: { from: number; until: number }[] = [];

  constructor(
    /** In order of start. */
    readonly policies: PublishedPolicy[],
    readonly timeZone: TimeZone,
  ) {}

  inForce(at: number): PublishedPolicy[] {
    return policiesInForce(this.policies, at);
  }

  weekTime(at: number): number {
    return weekTime(at, timeZoneAt(this.timeZone, at));
  }

  /** When the clock next changes a rule. Infinity if it never will. */
  nextChange(at: number): number {
    const known = this.spans.find(({ from, until }) => from <= at && at < until);
    if (known) return known.until;
    const until = nextRuleChange(this.policies, at, this.timeZone);
    this.spans = [{ from: at, until }, ...this.spans].slice(0, MOST_KEPT_SPANS);
    return until;
  }

  /** When each policy was published, and when the clock last changed a rule. */
  changeTimes(at: number): number[] {
    return [lastRuleChange(this.policies, at, this.timeZone), ...this.policies.map(({ record }) => record.writtenAt)];
  }
}

export interface PublicRules {
  /** Every public policy that asks something of anyone, at any time. */
  binding: RuleSchedule;
  /** Every public policy, even those that never took effect. */
  published: PublishedPolicy[];
  pollSeconds: number;
}

/** The policies that anyone may know of, shared by all requests until one is published. */
export function publicRules(app: App): Promise<PublicRules> {
  return app.cache.remember("public rules", ["policies", "settings"], async () => {
    const { pollSeconds } = await readSettings(app.db.read);
    const timeZone = await readTimeZones(app.db.read);
    const published = [...(await currentPolicyCatalog(app)).values()].filter(({ record }) => !record.private);
    const binding = published.filter((policy) => policy.period.start < policy.period.end && !isEnding(policy));
    return { value: { binding: new RuleSchedule(binding, timeZone), published, pollSeconds } };
  });
}

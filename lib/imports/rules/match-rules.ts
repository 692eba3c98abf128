import { withoutAbsent } from "@/lib/mds/absent";
import { geographiesOf, type PolicyDraft, type Rule } from "@/lib/mds/policy/schema";
import { soonestStart } from "@/lib/timeline/soonest";
import { isOver, type KnownRule, predecessorOf } from "./known-rules";
import type { Saying } from "./origins";
import type { RulePlanning, SetStep } from "./plan-sets";

/** What an import does about one policy of its file. */
export interface PolicyStep {
  /** As the file has it. It names zones, and has a start only if the file gives one that is still to come. */
  wanted: PolicyDraft;
  /** The rule or draft that stays as it is, so that nothing is made. */
  twin?: KnownRule;
  /** The waiting draft that is corrected in place. */
  corrects?: KnownRule;
  /** The published rule of which its draft is a new version. */
  replaces?: KnownRule;
  /** Its twin stays as it was written, and the zones of its sets change. */
  followsSets?: boolean;
  undoesEdit?: boolean;
}

export interface MatchedRules {
  steps: PolicyStep[];
  /** The source's published rules that the file no longer has. */
  ended: KnownRule[];
  /** Its waiting drafts that are no longer needed. */
  discarded: KnownRule[];
}

/** Decides which of a file's policies are here already, which are new versions of its source's rules, and what ends. */
export function matchRules(
  wanted: PolicyDraft[],
  known: KnownRule[],
  setSteps: SetStep[],
  planning: RulePlanning,
): MatchedRules {
  const { plan } = planning;
  const compare = new Comparison(planning, setSteps);
  const isOwn = ({ origin }: KnownRule): boolean => origin?.sourceId === plan.sourceId;
  const published = new Set(known.filter((rule) => isOwn(rule) && rule.published && !isOver(rule)));
  const drafts = new Set(known.filter((rule) => isOwn(rule) && rule.draft));
  const stopped = new Set(known.filter((rule) => isOwn(rule) && isOver(rule) && !rule.origin?.said.isGone));
  const others = new Set(known.filter((rule) => !isOwn(rule) && !isOver(rule)));

  const steps = wanted.map((policy): PolicyStep => ({ wanted: policy }));
  /** Gives each step that lacks it the likeliest of some rules in one role. A rule is given once. */
  function assign(
    role: "twin" | "replaces" | "corrects",
    rules: Set<KnownRule>,
    scoreOf: (step: PolicyStep, rule: KnownRule) => number | boolean,
  ): void {
    const pairs = steps
      .filter((step) => !step.twin && !step[role])
      .flatMap((step) => [...rules].map((rule) => ({ step, rule, score: Number(scoreOf(step, rule)) })))
      .filter(({ score }) => score > 0);
    for (const { step, rule } of pairs.sort((one, other) => other.score - one.score)) {
      if (!step[role] && rules.delete(rule)) step[role] = rule;
    }
  }

  assign("twin", published, (step, rule) => compare.isSame(step, rule));
  assign("twin", others, (step, rule) => compare.isSameInAll(step, rule));
  if (plan.choices.keepEdits) {
    assign("twin", published, (step, rule) => compare.wasSaid(step, rule));
    assign("twin", stopped, (step, rule) => compare.wasSaid(step, rule));
  }
  // The old version holds until the new one starts, so a rule that is put off ends, and begins anew.
  const startsInTime = ({ wanted }: PolicyStep, rule: KnownRule): boolean =>
    (wanted.start_date ?? 0) <= (rule.published?.start ?? 0);
  assign("replaces", published, (step, rule) => startsInTime(step, rule) && compare.likeness(step, rule));

  const replacesTheSame = ({ replaces }: PolicyStep, { policy }: KnownRule): boolean =>
    String(policy.prev_policies ?? []) === (replaces ? predecessorOf(replaces, plan.timing) : "");
  const isKeptEdit = (step: PolicyStep, rule: KnownRule): boolean =>
    plan.choices.keepEdits === true && compare.wasSaid(step, rule);
  assign(
    "twin",
    drafts,
    (step, rule) => replacesTheSame(step, rule) && (compare.isSame(step, rule) || isKeptEdit(step, rule)),
  );
  assign("corrects", drafts, (step, rule) => compare.likeness(step, rule));

  for (const step of steps) {
    const { twin, corrects, replaces } = step;
    const earlier = corrects ?? replaces;
    const wasEdited = (rule: KnownRule): boolean => compare.wasSaid(step, rule) && !compare.saysAsSource(rule);
    if (twin) step.followsSets = compare.hasOtherZones(twin);
    else step.undoesEdit = earlier ? wasEdited(earlier) : [...stopped].some((rule) => compare.wasSaid(step, rule));
  }
  return { steps, ended: [...published], discarded: [...drafts] };
}

/** What is kept of a policy of the file, once its rules name their sets. */
export function sayingOf({ name, start_date, end_date }: PolicyDraft, rules: Rule[]): Saying {
  return withoutAbsent({ name, rules, start_date, end_date });
}

/** The rule that restricts. Those before it are its exceptions. */
const mainRuleOf = ({ rules }: PolicyDraft): Rule | undefined => rules.at(-1);

class Comparison {
  private readonly zonesOfSets: Map<string, string[]>;
  private readonly keys = new WeakMap<Rule[], string>();
  private readonly mainZones = new WeakMap<PolicyDraft, Set<string>>();

  constructor(
    private readonly planning: RulePlanning,
    setSteps: SetStep[],
  ) {
    this.zonesOfSets = new Map(setSteps.map(({ id, zoneIds }) => [id, zoneIds]));
  }

  /** In all that a file can say. Its name, providers and named dates are for staff to add. */
  isSame({ wanted }: PolicyStep, rule: KnownRule): boolean {
    const { policy, published } = rule;
    const { horizon } = this.planning.plan.timing;
    const hasItsDates = published
      ? published.versions.length === 1 &&
        published.start === (wanted.start_date ?? horizon) &&
        published.end === (wanted.end_date ?? Infinity)
      : this.startOfDraft(policy) === this.startOfWanted(wanted) && policy.end_date === wanted.end_date;
    return hasItsDates && this.keyOf(policy.rules, rule) === this.keyOf(wanted.rules);
  }

  /** A rule from elsewhere stands for the file's only if nothing narrows it. */
  isSameInAll(step: PolicyStep, rule: KnownRule): boolean {
    const { policy, jurisdictionKey, datesId, draft } = rule;
    const isNarrowed = Boolean(policy.provider_ids?.length || datesId || draft?.dates);
    const isAlike =
      policy.mode_id === step.wanted.mode_id && mainRuleOf(policy)?.maximum === mainRuleOf(step.wanted)?.maximum;
    const isThere = jurisdictionKey === (this.planning.plan.choices.jurisdiction ?? null);
    return !isNarrowed && isAlike && isThere && this.isSame(step, rule);
  }

  /** Whether the file says what its source last said of a rule. */
  wasSaid({ wanted }: PolicyStep, { origin }: KnownRule): boolean {
    const { rules, start_date = 0, end_date } = origin?.said ?? {};
    const { horizon } = this.planning.plan.timing;
    const hasItsDates =
      Math.max(start_date, horizon) === (wanted.start_date ?? horizon) && end_date === wanted.end_date;
    return rules !== undefined && hasItsDates && this.keyOf(rules) === this.keyOf(wanted.rules);
  }

  saysAsSource(rule: KnownRule): boolean {
    const { rules = [], end_date = Infinity } = rule.origin?.said ?? {};
    const end = rule.published?.end ?? rule.policy.end_date ?? Infinity;
    return end === end_date && this.keyOf(rule.policy.rules, rule) === this.keyOf(rules);
  }

  /** Above 0 for the same restriction anywhere, and for another speed or another ban on some of the same ground. */
  likeness({ wanted }: PolicyStep, { policy }: KnownRule): number {
    const ours = mainRuleOf(wanted);
    const theirs = mainRuleOf(policy);
    if (!ours || !theirs) return 0;
    const agreeIn = (...fields: (keyof Rule)[]): boolean =>
      fields.every((field) => JSON.stringify(ours[field]) === JSON.stringify(theirs[field]));
    const isOfSameKind = (ours.rule_type === "speed") === (theirs.rule_type === "speed");
    const isSameRestriction = isOfSameKind && agreeIn("states", "maximum");
    const isForTheSame = agreeIn("vehicle_types", "days", "start_time", "end_time");
    const shared = isOfSameKind ? this.sharedGround(wanted, policy) : 0;
    if (shared === 0 && !(isSameRestriction && isForTheSame)) return 0;
    return 2 * shared + Number(isSameRestriction) + Number(isForTheSame) + Number(policy.end_date === wanted.end_date);
  }

  /** Whether a published rule applies in other zones today than it will once its sets have changed. */
  hasOtherZones({ policy, published }: KnownRule): boolean {
    const { ground } = this.planning;
    const today = (id: string): string[] => this.membersOf(id, (zoneId) => !ground.isDraft(zoneId)) ?? ground.after(id);
    const isOfFile = (id: string): boolean =>
      ground.isInFile(id) || this.planning.plan.gone.some((zone) => zone.id === id);
    return (
      published !== undefined &&
      geographiesOf(policy.rules).some((id) => {
        const zoneIds = this.zonesOfSets.get(id);
        return zoneIds && String([...new Set(today(id))].filter(isOfFile).sort()) !== String(zoneIds.toSorted());
      })
    );
  }

  /** Null for as soon as it is published. */
  private startOfDraft({ start_date }: PolicyDraft): number | null {
    const { date, ownDate } = this.planning.plan.timing;
    const dateOfProposal = ownDate === null ? date : null;
    return this.unlessTooSoon(start_date ?? dateOfProposal);
  }

  private startOfWanted({ start_date }: PolicyDraft): number | null {
    return this.unlessTooSoon(start_date ?? this.planning.plan.timing.date);
  }

  private unlessTooSoon(date: number | null): number | null {
    return date !== null && date > soonestStart(this.planning.plan.holdings.now) ? date : null;
  }

  private membersOf(setId: string, counts = (_zoneId: string): boolean => true): string[] | undefined {
    const { sets, ground } = this.planning;
    const members = sets.get(setId)?.members.filter(({ zoneId }) => counts(zoneId));
    return members?.flatMap((member) => ground.afterMember(member));
  }

  /** A published rule does without a zone that has retired. A draft that names one cannot be published. */
  private zonesFor(id: string, isDraft = false): string[] {
    const ids = this.zonesOfSets.get(id) ?? this.membersOf(id) ?? this.planning.ground.after(id);
    return isDraft && ids.length === 0 ? [id] : ids;
  }

  private keyOf(rules: Rule[], of?: KnownRule): string {
    const key = this.keys.get(rules) ?? this.planning.ground.keyOf(rules, (id) => this.zonesFor(id, !!of?.draft));
    this.keys.set(rules, key);
    return key;
  }

  /** From 0 to 1. */
  private sharedGround(one: PolicyDraft, other: PolicyDraft): number {
    const ours = this.mainZonesOf(one);
    const theirs = this.mainZonesOf(other);
    const shared = [...ours].filter((id) => theirs.has(id)).length;
    return shared && shared / Math.max(ours.size, theirs.size);
  }

  private mainZonesOf(policy: PolicyDraft): Set<string> {
    const { geographies = [] } = mainRuleOf(policy) ?? {};
    const named = geographies.length > 0 ? geographies : this.planning.ground.everywhere;
    const zones = this.mainZones.get(policy) ?? new Set(named.flatMap((id) => this.zonesFor(id)));
    this.mainZones.set(policy, zones);
    return zones;
  }
}

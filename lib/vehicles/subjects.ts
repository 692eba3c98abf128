import type { App } from "@/lib/app";
import { currentZoneCatalog, type ZoneCatalog } from "@/lib/geographies/catalog";
import { quantity, zonesPhrase } from "@/lib/mds/policy/phrases";
import type { Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import { currentPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { currentStaffWords } from "@/lib/settings/read";
import { withWrittenDays, writtenOf } from "@/lib/timeline/written";
import type { Words } from "@/lib/words/messages";
import { formatCount } from "@/lib/words/units";
import { firstVersionOf } from "./ground";
import { isSeenInGbfs, type Limit, limitOf } from "./limits";
import type { Figure } from "./reading";

/** What a figure is about: a policy's bans on parking, or one of its limits. */
export interface Subject {
  policy: PublishedPolicy;
  /** The same for every version of the rule. */
  series: string;
  measure?: { rule: Rule; limit: Limit; place: string; sentence: string };
}

export type FindSubject = (key: string | number) => Subject | undefined;

/** By the sets that it was written for, where there are any. */
function placeOf(policy: PublishedPolicy, index: number, zones: ZoneCatalog, words: Words): string {
  const written = writtenOf(policy);
  const isAligned = written?.rules.length === policy.rules.length;
  const { geographies = [] } = (isAligned ? written : policy).rules[index] ?? {};
  const nameOf = (id: string): string =>
    (written?.sets.find((set) => set.id === id) ?? zones.get(id))?.name ?? "a zone";
  return zonesPhrase(geographies.map(nameOf), words);
}

/** Published policies never change, so the counts store only a key, and all else is looked up. */
export async function subjectFinder(app: App): Promise<FindSubject> {
  const catalog = await currentPolicyCatalog(app);
  const zones = await currentZoneCatalog(app);
  const words = await currentStaffWords(app);
  const bySequence = new Map([...catalog.values()].map((policy) => [policy.record.sequence, policy]));
  const subjectOf = (key: string): Subject | undefined => {
    const [sequence = 0, index] = key.split(".").map(Number);
    const policy = bySequence.get(sequence);
    if (!policy) return undefined;
    const first = firstVersionOf(catalog, policy).record.sequence;
    if (index === undefined) return { policy, series: String(first) };
    const rule = policy.rules[index];
    const limit = rule && limitOf(rule);
    if (!limit) return undefined;
    const number = policy.rules.slice(0, index).filter((other) => limitOf(other)?.kind === limit.kind).length;
    const place = placeOf(policy, index, zones, words);
    const wording = { zoneName: String, words, onDates: writtenOf(policy)?.dates?.name };
    const sentence = describeRule(withWrittenDays(rule, policy), wording, `in ${place}`);
    return { policy, series: `${first}-${limit.kind}-${number}`, measure: { rule, limit, place, sentence } };
  };
  const known = new Map<string | number, Subject | undefined>();
  return (key) => {
    if (!known.has(key)) known.set(key, subjectOf(String(key)));
    return known.get(key);
  };
}

type Measure = NonNullable<Subject["measure"]>;

function whyUnknown({ rule, limit }: Measure): string {
  if (!isSeenInGbfs(rule)) return "GBFS shows no trips and no events";
  if (limit.kind === "share") return "They have no vehicle that it is about";
  return "No vehicle has been followed for that long. That takes time, and a feed that keeps its ids";
}

/** "2,710 of 3,000", "17% in Equity areas, needs 20%", "3 parked over 2 hours", and what else must be said of it. */
export function describeFigure(figure: Figure, measure: Measure, words: Words): { text: string; note?: string } {
  const { value, unsure, share } = figure;
  const { rule, limit, place } = measure;
  if (value === null) return { text: "Cannot tell", note: `${whyUnknown(measure)}.` };
  const notes = [
    share && `${words.number(share.count)} of ${formatCount(share.fleet, "vehicle", undefined, words)}.`,
    unsure && `${words.number(unsure)} more may count, but their type is not known.`,
  ];
  const note = notes.filter(Boolean).join(" ") || undefined;
  if (limit.kind === "time")
    return { text: `${words.number(value)} parked over ${quantity(rule.maximum ?? 0, rule.rule_units, words)}`, note };

  const { kind, least, most } = limit;
  const amount = (number: number): string =>
    words.number(number, { maximumFractionDigits: 2 }) + (kind === "share" ? "%" : "");
  // Whole per cents, unless rounding would put the share on the other side of its limit, or on it.
  const bound = least ?? most ?? 0;
  const isClear = Math.sign(Math.round(value) - bound) === Math.sign(value - bound);
  const away = value < bound ? Math.floor : Math.ceil;
  const shown = amount(isClear || !share ? Math.round(value) : away((10_000 * share.count) / share.fleet) / 100);
  if (least !== undefined) {
    const needed = most === undefined ? amount(least) : `${amount(least)} to ${amount(most)}`;
    return { text: `${shown} in ${place}, needs ${needed}`, note };
  }
  return {
    text: kind === "share" ? `${shown} in ${place}, at most ${amount(bound)}` : `${shown} of ${amount(bound)}`,
    note,
  };
}

import { type Actor, permit } from "@/lib/access/actor";
import { findProvider, type Provider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { type Citation, citationsOf } from "@/lib/documents/citation";
import { boundaryFinder } from "@/lib/geographies/boundary";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { EFFECTS, effectOfPolicy } from "@/lib/mds/policy/effect";
import { isEnding } from "@/lib/mds/policy/ending";
import { hoursPhrase } from "@/lib/mds/policy/phrases";
import type { Rule } from "@/lib/mds/policy/schema";
import { restates } from "@/lib/mds/policy/sentence";
import { binds } from "@/lib/notices/publication";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { concernsJurisdiction } from "@/lib/policies/in-jurisdiction";
import { describer } from "@/lib/policies/overview";
import { publicRules } from "@/lib/policies/public-rules";
import { ruleNamer } from "@/lib/policies/rule-names";
import { Refusal } from "@/lib/refusal";
import { currentTimeZones } from "@/lib/settings/time-zones";
import { unbrokenLife } from "@/lib/timeline/rule-life";
import { schedulesOf } from "@/lib/timeline/schedules";
import { type Interval, intervalsOf } from "@/lib/timeline/versions";
import { writtenOf } from "@/lib/timeline/written";
import { FIXED_WORDS, type Words } from "@/lib/words/messages";
import { type Ground, groundOf } from "./ground";
import { type Selected, selectVersions } from "./select";

export interface BookRule
  extends Pick<PublishedPolicy, "name" | "mode_id" | "provider_ids">,
    Pick<Selected, "standing" | "zonesChangeAt"> {
  number: number;
  id: string;
  isPrivate: boolean;
  jurisdictionKey: string | null;
  sentences: string[];
  /** What its author added to them. */
  description?: string;
  rules: Pick<Rule, "messages" | "fleet_share">[];
  hasHours: boolean;
  intervals: Interval[];
  /** The name of the named dates on which it applies. */
  onDates?: string;
  /** Another version takes over when this one ends. */
  isFollowed: boolean;
  citations: Citation[];
  ground: Ground;
}

export interface BookWish {
  at: number;
  /** An agency key. */
  jurisdiction?: string;
  words: Words;
  /** For a staff edition, which holds only what binds this provider, with its private rules. */
  edition?: { actor: Actor; provider: Provider };
}

export async function requireBookProvider(app: App, actor: Actor, id: string): Promise<Provider> {
  permit(actor, "policies:read");
  const provider = await findProvider(app.db.read, id);
  if (!provider) throw new Refusal("not_found", "No provider has that id.");
  return provider;
}

async function bindingRecords(app: App, edition: BookWish["edition"]): Promise<PublishedPolicy[]> {
  if (!edition) return (await publicRules(app)).binding.policies;
  const { actor, provider } = edition;
  permit(actor, "policies:read");
  const asksSomething = (policy: PublishedPolicy): boolean =>
    policy.period.start < policy.period.end && !isEnding(policy);
  return [...(await currentPolicyCatalog(app)).values()].filter(
    (policy) => asksSomething(policy) && binds(policy, provider) && isVisibleTo(actor, policy),
  );
}

function ownDescription(
  { name, description, record: { note } }: PublishedPolicy,
  english: string[],
): string | undefined {
  const generated = note && "generated" in note ? note.generated : undefined;
  const isGenerated = generated?.includes("description") ?? restates(description, english);
  return isGenerated || name.endsWith(description) ? undefined : description;
}

/** Those in force come first, the strictest first and then by name. Those to come follow, by date. */
function inBookOrder(selected: (Selected & { name: string })[], words: Words): (Selected & { name: string })[] {
  const { compare } = new Intl.Collator(words.language, { numeric: true });
  const rankOf = ({ policy, standing }: Selected): number =>
    standing === "later" ? policy.period.start : EFFECTS.indexOf(effectOfPolicy(policy));
  return selected.toSorted((one, other) => rankOf(one) - rankOf(other) || compare(one.name, other.name));
}

/** Every rule of a date, numbered. Without an edition it holds nothing private, and anyone may ask. */
export async function readRuleBook(app: App, { at, jurisdiction, words, edition }: BookWish): Promise<BookRule[]> {
  const policyCatalog = await currentPolicyCatalog(app);
  const zones = await currentZoneCatalog(app);
  const timeZone = await currentTimeZones(app);
  const boundaryOf = await boundaryFinder(app.db.read, zones, app.now());
  const describe = await describer(app, words);
  const describeInEnglish = await describer(app, FIXED_WORDS);
  const nameOf = await ruleNamer(app, words);
  const concerns = jurisdiction === undefined ? () => true : await concernsJurisdiction(app, jurisdiction);
  const { byRecord } = schedulesOf(policyCatalog);
  const selected = selectVersions(await bindingRecords(app, edition), policyCatalog, at, (id) => zones.get(id))
    .filter(({ policy }) => concerns(policy))
    .map((version) => ({ ...version, name: nameOf(version.policy) }));

  const book: BookRule[] = [];
  for (const { policy, records, ...version } of inBookOrder(selected, words)) {
    const { policy_id: id, mode_id, provider_ids, rules, record } = policy;
    const last = records.at(-1) as PublishedPolicy;
    const written = writtenOf(policy);
    book.push({
      ...version,
      number: book.length + 1,
      id,
      mode_id,
      provider_ids,
      isPrivate: record.private,
      jurisdictionKey: record.jurisdictionKey,
      sentences: describe(policy),
      description: ownDescription(policy, describeInEnglish(policy)),
      rules: rules.flatMap(({ messages, fleet_share }) => (messages ? [{ messages, fleet_share }] : [])),
      hasHours: (written?.rules ?? rules).some((rule) => hoursPhrase(rule) !== ""),
      intervals: intervalsOf(records, timeZone),
      onDates: written?.dates?.name,
      isFollowed: unbrokenLife(byRecord.get(last.policy_id)?.steps ?? [], last).end > last.period.end,
      citations: await citationsOf(app, policy),
      ground: await groundOf(app, policy, { zones, boundary: boundaryOf(record.jurisdictionKey), words }),
    });
  }
  return book;
}

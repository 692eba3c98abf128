import { type Actor, permit, permitReach, reaches } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { commitDrafts } from "@/lib/changes/drafts";
import { gridFolder } from "@/lib/config";
import type { Write } from "@/lib/db/write";
import type { Note, SourceFile } from "@/lib/formats/types";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { withoutAbsent } from "@/lib/mds/absent";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import { type PolicyDraft, policyDraftSchema, type Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { toMdsText } from "@/lib/mds/values";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { insertPolicy } from "@/lib/policies/create";
import { type Draft, draftsInReach } from "@/lib/policies/draft";
import { readNamedSets } from "@/lib/policies/sets";
import { everywhereFor, fillEverywhere } from "@/lib/policies/zones";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { insertSet } from "@/lib/sets/create";
import { readSets } from "@/lib/sets/store";
import { readSettings } from "@/lib/settings/read";
import { soonestStart } from "@/lib/timeline/soonest";
import { englishIn } from "@/lib/words/messages";
import { formatCount } from "@/lib/words/units";
import { agencyArea } from "../agency-area";
import { importChoicesSchema } from "../choices";
import { describePlan } from "../describe-plan";
import { titleOf } from "../group";
import { checkForPublishing, insertDrafts } from "../import-files";
import { knownZones } from "../known-zones";
import { type Placed, twinFinder } from "../plan";
import { ruleChoicesSchema } from "./choices";
import { type PlannedSet, policyName } from "./naming";
import type { ImportedRule, RuleReport } from "./report";
import type { WrittenPolicy } from "./write-policies";

/** A policy to make, or the one that already says the same. */
interface PolicyStep {
  policy: PolicyDraft;
  sentences: string[];
  twin?: KnownPolicy;
}

interface KnownPolicy {
  id: string;
  /** With each set's members in its place. */
  policy: PolicyDraft;
  /** Absent once it is published. */
  draft?: Draft;
}

/** The drafts, and the policies in force or to come, that an import could repeat. */
async function knownPolicies(app: App, actor: Actor, jurisdictionKey: string | null): Promise<KnownPolicy[]> {
  const drafts = (await draftsInReach(app.db.read, actor)).filter((draft) => draft.jurisdictionKey === jurisdictionKey);
  const { expand } = await readNamedSets(
    app,
    drafts.flatMap(({ policy }) => policy.rules),
  );
  const published = [...(await currentPolicyCatalog(app)).values()].filter(
    ({ period, record }) =>
      period.end > Math.max(period.start, app.now()) && record.jurisdictionKey === jurisdictionKey,
  );
  return [
    ...published.map((policy) => ({ id: policy.policy_id, policy })),
    ...drafts.map((draft) => ({ id: draft.id, policy: { ...draft.policy, rules: expand(draft.policy.rules) }, draft })),
  ];
}

/** Names each set in place of its zones, wherever a rule has them all. */
function withSets(rules: Rule[], sets: { id: string; zoneIds: string[] }[]): Rule[] {
  return rules.map((rule) => {
    const named = new Set(rule.geographies);
    const whole = sets.filter(({ zoneIds }) => zoneIds.every((id) => named.has(id)));
    for (const id of whole.flatMap(({ zoneIds }) => zoneIds)) named.delete(id);
    return { ...rule, geographies: [...whole.map(({ id }) => id), ...named] };
  });
}

/** A set that has just these members already is used again. */
async function insertSets(
  write: Write,
  actor: Actor,
  planned: PlannedSet[],
  jurisdiction: string | undefined,
): Promise<(PlannedSet & { id: string })[]> {
  const keyOf = (ids: string[]): string => ids.toSorted().join();
  const existing = [...(await readSets(write.tx)).values()].filter((set) => reaches(actor, set.jurisdictionKey));
  const byMembers = new Map(existing.map((set) => [keyOf(set.members.map(({ zoneId }) => zoneId)), set]));
  const sets = [];
  for (const { name, zoneIds } of planned) {
    const set =
      byMembers.get(keyOf(zoneIds)) ??
      (await insertSet(write, actor, { name, zoneIds, jurisdiction }, { numbered: true }));
    sets.push({ id: set.id, name: set.name, zoneIds });
  }
  return sets;
}

function noteOnNamesakes(steps: PolicyStep[], known: KnownPolicy[]): Note[] {
  const names = new Set(known.map(({ policy }) => policy.name));
  const count = steps.filter(({ policy, twin }) => !twin && names.has(policy.name)).length;
  const message = `Policies that are already here have the names of ${formatCount(count, "new one")}, and are not replaced. End or delete those that the file supersedes.`;
  return count > 0 ? [{ kind: "warning", message }] : [];
}

async function planPolicies(
  app: App,
  written: WrittenPolicy[],
  zoneName: (id: string) => string,
  known: KnownPolicy[],
  { everywhere, from }: { everywhere: string[]; from: number },
): Promise<PolicyStep[]> {
  const { timeZone, locale } = await readSettings(app.db.read);
  const effectOf = ({ mode_id, provider_ids, start_date = from, end_date, rules }: PolicyDraft): string =>
    JSON.stringify([
      mode_id,
      provider_ids,
      Math.max(start_date, from),
      end_date,
      rulesKeyOf(fillEverywhere(rules, everywhere)),
    ]);
  const twins = new Map(known.toReversed().map((one) => [effectOf(one.policy), one]));
  return written.map((one) => {
    const { rules, start: start_date, end: end_date } = one;
    const description = toMdsText(describeRules(rules, { zoneName }).join(" "));
    const words = { name: policyName(one, zoneName, timeZone), description };
    const sentences = describeRules(rules, { zoneName, words: englishIn(locale) });
    const policy = parseOrRefuse(policyDraftSchema, withoutAbsent({ ...words, start_date, end_date, rules }));
    return { policy, sentences, twin: twins.get(effectOf(policy)) };
  });
}

/**
 * Makes draft zones, sets and policies from a GBFS file or a sheet with a column for the rule, and publishes them if
 * asked: all of it, or nothing. While the report has questions, nothing is saved, as in a dry run.
 */
export async function importRules(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  options: JobOptions = {},
): Promise<RuleReport> {
  permit(actor, "geographies:write");
  permit(actor, "policies:write");
  const choices = parseOrRefuse(ruleChoicesSchema, input, "choices");
  choices.jurisdiction ??= soleKey(actor.jurisdictions) ?? undefined;
  const { jurisdiction, publish } = choices;
  if (jurisdiction) permitReach(actor, jurisdiction, "What you import");
  if (publish) for (const permission of ["geographies:publish", "policies:publish"] as const) permit(actor, permission);

  const from = soonestStart(app.now());
  const everywhere = await everywhereFor(app.db.read, await currentZoneCatalog(app), jurisdiction ?? null, from);
  const job = {
    files,
    choices,
    from,
    area: await agencyArea(app, jurisdiction),
    grids: gridFolder(app.config.dataDir),
    boundaries: await shapeTexts(app.db.read, everywhere),
  };
  const { incoming, sets: planned, policies: written, ...survey } = await runJob("prepare-rules", job, options);
  const dryRun = choices.dryRun || survey.questions.length > 0;

  // A zone that is already here takes the place of the one that the file would make.
  const known = await knownZones(app.db.read, actor, app.now(), jurisdiction);
  const twinOf = twinFinder(known);
  const zones = new Map(
    [...incoming].map(([id, zone]): [string, Placed] => {
      const twin = twinOf(zone);
      return [id, { incoming: zone, twin, id: twin?.id ?? id }];
    }),
  );
  const steps = [...zones.values()];
  const stored = (ids: string[]): string[] => ids.map((id) => zones.get(id)?.id ?? id);
  const names = new Map(steps.map(({ id, incoming: { name } }) => [id, name]));
  const policies = await knownPolicies(app, actor, jurisdiction ?? null);
  const policySteps = await planPolicies(
    app,
    written.map((one) => ({
      ...one,
      rules: one.rules.map((rule) => ({ ...rule, geographies: stored(rule.geographies) })),
    })),
    (id) => names.get(id) ?? "",
    policies,
    { everywhere, from },
  );
  let sets = planned.map(({ name, zoneIds }) => ({ name, zoneIds: stored(zoneIds) }));

  const zoneChoices = importChoicesSchema.parse({ ...choices, grouping: "feature", dryRun });
  const checked =
    publish && survey.questions.length === 0 ? await checkForPublishing(app, steps, zoneChoices) : undefined;
  const drafts = policySteps.map(({ twin }) => twin?.draft);
  const isNews = [...steps, ...policySteps].some(({ twin }) => !twin);
  if (!dryRun && (isNews || (checked && (checked.candidates.length > 0 || drafts.some(Boolean))))) {
    options.onProgress?.({ message: "Saving" });
    await app.db.write(actor, async (write) => {
      // Rules have no later editions to check for, so their address is not remembered.
      const made = await insertDrafts(
        write,
        actor,
        steps,
        known,
        { ...zoneChoices, address: undefined },
        titleOf(files),
      );
      const inserted = await insertSets(write, actor, isNews ? sets : [], jurisdiction);
      if (isNews) sets = inserted;
      for (const [place, { policy, twin }] of policySteps.entries()) {
        const rules = withSets(policy.rules, inserted);
        if (!twin) drafts[place] = await insertPolicy(write, actor, { ...policy, rules }, jurisdiction);
      }
      if (options.signal?.aborted) throw new Refusal("bad_param", "The import was cancelled. Nothing was made.");
      if (!checked) return;
      const waiting = checked.candidates.map(({ id, shape }) => ({ ...(made.get(id) as Zone), shape }));
      await commitDrafts(write, actor, {
        zones: { drafts: waiting, geometry: checked.geometry },
        policies: drafts.filter((draft) => draft !== undefined),
        acknowledged: true,
      });
    });
  }

  const { entries } = await describePlan(app, { steps, gone: [], findings: new Map() }, known, zoneChoices);
  return {
    ...survey,
    notes: [...survey.notes, ...noteOnNamesakes(policySteps, policies)],
    zones: entries,
    sets: sets.map(({ name, zoneIds }) => ({ name, count: zoneIds.length })),
    policies: policySteps.map(
      ({ policy: { name, start_date: start, end_date: end }, sentences, twin }, place): ImportedRule => ({
        outcome: twin ? "unchanged" : "new",
        id: twin?.id ?? drafts[place]?.id,
        published: publish || (twin !== undefined && !twin.draft),
        name: twin?.policy.name ?? name,
        sentences,
        start,
        end,
      }),
    ),
  };
}

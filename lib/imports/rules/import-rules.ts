import { type Actor, permit, permitReach } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { gridFolder } from "@/lib/config";
import type { SourceFile } from "@/lib/formats/types";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { hashJson } from "@/lib/hash";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import { everywhereFor } from "@/lib/policies/zones";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { currentSettings, readSettings } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { soonestStart } from "@/lib/timeline/soonest";
import { englishIn } from "@/lib/words/messages";
import { formatCount } from "@/lib/words/units";
import { agencyArea } from "../agency-area";
import { importChoicesSchema } from "../choices";
import { type Companion, commitImport } from "../commit";
import { describePlan } from "../describe-plan";
import { titleOf } from "../group";
import { type Holdings, loadHoldings } from "../holdings";
import { refuseProposalAndPublishing } from "../into-proposal";
import { type ImportPlan, planImport } from "../plan";
import type { Edition } from "../prepare";
import { standingFeatures, zonesOf } from "../sources/features";
import { requireSource, type Source } from "../sources/store";
import { recallAnswers, storeAnswers } from "./answers";
import { type RuleChoices, ruleChoicesSchema } from "./choices";
import { describePolicies, notesOnRules, summaryOf } from "./describe-rules";
import { findRulesSource } from "./find-source";
import { endingsOf } from "./known-rules";
import { planRules } from "./plan-rules";
import type { PreparedRules } from "./prepare";
import type { RuleReport } from "./report";
import { DATES_ARE_OVER } from "./statements";
import { hasWork, type RulesPlan, type StoredRules, storeRules } from "./store-rules";

/** A file as it was read, with what its source adds to the choices. */
interface Reading {
  source?: Source;
  choices: RuleChoices;
  prepared: PreparedRules;
  edition: Edition;
  everywhere: string[];
}

/**
 * Makes draft zones, sets and policies from a GBFS file or a sheet with a column for the rule, and publishes them if
 * asked: all of it, or nothing. The next edition of such a file gives new versions and endings, in one proposal.
 * While the report has questions, nothing is saved, as in a dry run.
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
  const given = parseOrRefuse(ruleChoicesSchema, input, "choices");
  given.jurisdiction ??= soleKey(actor.jurisdictions) ?? undefined;
  refuseProposalAndPublishing(given);
  if (given.jurisdiction) permitReach(actor, given.jurisdiction, "What you import");
  if (given.publish) for (const kind of ["geographies", "policies"] as const) permit(actor, `${kind}:publish`);

  const holdings = await loadHoldings(app, actor);
  const reading = await readEdition(app, actor, files, given, holdings, options);
  const { incoming: _zones, sets: _sets, policies: _policies, ...survey } = reading.prepared;
  const planAs = async (publish: boolean): Promise<RulesPlan> => {
    const zones = await planZones(app, actor, reading, { holdings, publish }, options);
    return planRules(app, actor, zones, reading.prepared, reading.everywhere);
  };
  const asAsked = await planAs(given.publish && survey.questions.length === 0);
  const isHeld = given.publish && given.gone !== "retire" && needsReview(asAsked);
  const rules = isHeld ? await planAs(false) : asAsked;
  const { plan } = rules.planning;
  const spared = countSpared(rules);
  if (plan.isPartial && spared > 0) {
    const lacked = formatCount(spared, "zone");
    const message = `The file is only part of its layer, and lacks ${lacked} of “${plan.sourceName}”. Their rules would end, so import the whole layer.`;
    throw new Refusal("bad_param", message);
  }

  let stored: StoredRules | undefined;
  const companion: Companion = {
    isNews: hasWork(rules),
    hasChanges: rules.steps.some(({ twin }) => !twin?.published),
    rules: storeAnswers(survey.answers, files),
    async store(write) {
      stored = await storeRules(write, rules);
      return [...stored.drafts.values()];
    },
  };
  // They wait, go stale and are dropped just as the retirements of its zones are.
  const removals = [
    ...plan.removals,
    ...rules.ended.flatMap((rule) => endingsOf(rule, plan.timing)),
    ...rules.sets.flatMap(({ change }) => change ?? []),
  ];
  const committed = await commitImport(app, actor, { ...plan, removals }, options, companion);

  const { entries, notes, proposalId, edition, remembersAddress } = await describePlan(app, actor, plan, committed);
  const { locale } = await readSettings(app.db.read);
  return {
    ...survey,
    proposalId,
    remembersAddress,
    edition: edition && { ...edition, summary: [summaryOf(rules), edition.summary].filter(Boolean).join("; ") },
    notes: [...notes, ...notesOnRules(rules, spared)],
    zones: entries,
    sets: (stored?.sets ?? rules.sets).map(({ name, zoneIds }) => ({ name, count: zoneIds.length })),
    policies: describePolicies(rules, stored, englishIn(locale)),
  };
}

/** A file shows its source only once it is read, so it is read again if that source has answers to add. */
async function readEdition(
  app: App,
  actor: Actor,
  files: SourceFile[],
  given: RuleChoices,
  holdings: Holdings,
  options: JobOptions,
): Promise<Reading> {
  async function readAs(source?: Source): Promise<Reading> {
    const choices = { ...given, jurisdiction: given.jurisdiction ?? source?.jurisdictionKey ?? undefined };
    const from = soonestStart(app.now());
    const catalog = await currentZoneCatalog(app);
    const everywhere = await everywhereFor(app.db.read, catalog, choices.jurisdiction ?? null, from);
    const job = {
      files,
      choices,
      earlier: recallAnswers(source?.rules, files),
      from,
      timeZone: await readTimeZones(app.db.read),
      area: await agencyArea(app, choices.jurisdiction),
      grids: gridFolder(app.config.dataDir),
      units: (await currentSettings(app)).units,
      boundaries: await shapeTexts(app.db.read, everywhere),
    };
    const prepared = await runJob("prepare-rules", job, options);
    const edition = { title: titleOf(files), incoming: [...prepared.incoming.values()], notes: prepared.notes };
    return { source, choices, prepared, edition, everywhere };
  }

  if (given.source) return readAs(await requireSource(app.db.read, actor, given.source));
  const first = await readAs();
  const source = findRulesSource(holdings, first.edition, given);
  const addsJurisdiction = given.jurisdiction === undefined && Boolean(source?.jurisdictionKey);
  return addsJurisdiction || recallAnswers(source?.rules, files) ? readAs(source) : { ...first, source };
}

function planZones(
  app: App,
  actor: Actor,
  { source, choices, prepared, edition }: Reading,
  { holdings, publish }: { holdings: Holdings; publish: boolean },
  options: JobOptions,
): Promise<ImportPlan> {
  const dryRun = choices.dryRun || prepared.questions.length > 0;
  // Its zones join the sets of their rules, and no other.
  const fixed = { grouping: "feature", set: null, source: source?.id, publish, dryRun };
  const rules = { fingerprint: fingerprintOf(prepared), holdings: source ? holdings : { ...holdings, sources: [] } };
  return planImport(app, actor, edition, importChoicesSchema.parse({ ...choices, ...fixed }), options, rules);
}

/** A file that is cut short or damaged lifts rules even where its zones stay, and a rule may be another file's. */
function needsReview(rules: RulesPlan): boolean {
  const { warning, edition } = rules.planning.plan;
  const isDamaged = edition.notes.some(({ kind, message }) => kind === "skipped" && message !== DATES_ARE_OVER);
  const stopped = [...rules.ended, ...rules.steps.flatMap(({ replaces }) => replaces ?? [])];
  const stopsDoubtful = stopped.some(({ origin }) => origin?.said.isDoubtful);
  return warning !== undefined || (isDamaged && countSpared(rules) > 0) || stopsDoubtful;
}

/** Equal for files whose rules say the same of the same shapes. */
function fingerprintOf({ incoming, policies }: PreparedRules): string {
  const keys = policies.map(({ rules, start, end }) => {
    const onShapes = rules.map((rule) => ({
      ...rule,
      geographies: rule.geographies.map((id) => incoming.get(id)?.stored.shapeHash ?? id),
    }));
    return `${start} ${end} ${rulesKeyOf(onShapes)}`;
  });
  return hashJson(keys.sort());
}

/** How many of the source's zones the file lacks, and that stay all the same. */
function countSpared({ planning: { plan, ground } }: RulesPlan): number {
  const goneIds = new Set(plan.goneFeatures.map(({ id }) => id));
  const features = standingFeatures(plan.holdings).get(plan.sourceId) ?? [];
  return features.filter((feature) => {
    const ids = zonesOf(feature).flatMap(({ id }) => ground.after(id));
    return !goneIds.has(feature.id) && ids.length > 0 && !ids.some((id) => ground.isInFile(id));
  }).length;
}

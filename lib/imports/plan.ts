import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Change } from "@/lib/changes/change";
import type { Note } from "@/lib/formats/types";
import { idsOf } from "@/lib/group-by";
import { sha256 } from "@/lib/hash";
import type { JobOptions } from "@/lib/jobs/run-job";
import { toMdsText } from "@/lib/mds/values";
import { Refusal } from "@/lib/refusal";
import type { ImportChoices } from "./choices";
import { type Holdings, type KnownZone, loadHoldings } from "./holdings";
import { comingDateOf, type Destination, findDestination, type Timing, timingOf } from "./into-proposal";
import { setFinder } from "./into-set";
import { type Pairs, twinFinder } from "./match";
import { planLeaving } from "./plan-leaving";
import { notesOn } from "./plan-notes";
import { pairFeatures, repeatsOf } from "./plan-pairs";
import type { Edition, Incoming } from "./prepare";
import { type KnownFeature, sayingsOf, standingFeatures, zoneIdsOf, zonesOf } from "./sources/features";
import { findSource } from "./sources/find";
import { afterJoin, sourcesHeldBy } from "./sources/join";
import { keyIn } from "./sources/likeness";
import { linksOf } from "./sources/links";
import { requireSource, type Source } from "./sources/store";
import { freshStep, type Step, stepsOfKnown } from "./steps";

/** What an import would do. The screen, the command line, a watch and an import of rules all make one, and commit it. */
export interface ImportPlan {
  edition: Edition;
  /** Those that were given, with the key column and the set of the source where none was. */
  choices: ImportChoices;
  holdings: Holdings;
  /** Undefined where the file begins a new source. */
  source?: Source;
  sourceId: string;
  sourceName: string;
  /** The other sources that become part of it. */
  joined: Source[];
  /** It replaces what changed and removes what is gone. Any other import only adds, and corrects its own drafts. */
  isEdition: boolean;
  /** The file is not all of its layer, so nothing is gone. */
  isPartial: boolean;
  /** Equal for editions that hold the same. */
  fingerprint: string;
  destination: Destination;
  timing: Timing;
  /** In the file's order. */
  steps: Step[];
  /** Those whose zones are to be in the chosen set. */
  stepsForSet: Step[];
  /** The published zones that the file no longer holds, and the drafts. */
  gone: KnownZone[];
  goneFeatures: KnownFeature[];
  /** What retires those zones. */
  removals: Change[];
  /** Waiting drafts that are no longer needed, those that are gone among them. */
  discarded: KnownZone[];
  /** To be said first. */
  warning?: string;
  /** The file's, and the plan's own. */
  notes: Note[];
}

/** For an import of rules, whose file is an edition whenever it is recognised as one. */
export interface RulesOfEdition {
  /** Equal for editions whose rules say the same. */
  fingerprint: string;
  /** Where the caller has loaded them, to find the source. */
  holdings?: Holdings;
}

/** Decides which source a file comes from, and what in it is new, changed, unchanged and gone. */
export async function planImport(
  app: App,
  actor: Actor,
  edition: Edition,
  given: ImportChoices,
  options: JobOptions,
  rules?: RulesOfEdition,
): Promise<ImportPlan> {
  const doubt = given.onlyIfWhole && edition.notes.find((note) => note.isPartial);
  if (doubt) throw new Refusal("bad_param", doubt.message);
  const loaded = rules?.holdings ?? (await loadHoldings(app, actor));
  const { now } = loaded;
  const found = given.source
    ? (loaded.sources.find(({ id }) => id === given.source) ?? (await requireSource(app.db.read, actor, given.source)))
    : findSource(loaded, edition, given);
  const isEdition = given.update || given.source !== undefined || (rules !== undefined && found !== undefined);
  const joined = found && isEdition && !rules ? sourcesHeldBy(edition.incoming, found, loaded) : [];
  const holdings = found ? afterJoin(loaded, joined, found.id) : loaded;
  const standing = (found && standingFeatures(holdings).get(found.id)) ?? [];
  const usualSet = found && isEdition ? await setHolding(app, actor, standing) : undefined;
  const choices = found && isEdition ? withChoicesOf(given, found, usualSet) : given;
  const source = isEdition || isContinuedBy(edition, standing, choices) ? found : undefined;
  const sourceId = source?.id ?? randomUUID();
  const sourceName = source?.name ?? (toMdsText(edition.title) || "Imported file");

  const destination = await findDestination(app.db.read, actor, choices, {
    name: choices.set ?? sourceName,
    source,
    features: standing,
  });
  const comingDate = source && isEdition ? await comingDateOf(app.db.read, source, standing, destination) : 0;
  const timing = timingOf(choices, destination, { now, comingDate, isEdition, waitsForRules: rules !== undefined });

  const comparing = { actor, holdings, choices, timing, isEdition, sourceId };
  const pairing = pairFeatures(edition, comparing, { isFirst: !source });
  const { pairs, strangers } = pairing;
  const known = await stepsOfKnown(app, pairing, comparing, options);
  const twinOf = twinFinder(strangers);
  // A rule may name either of two equal zones.
  const doubles = doublesIn(isEdition && !rules ? edition.incoming : [], pairs, choices.matchField);
  const steps = edition.incoming.flatMap((item): Step | [] => {
    if (doubles.has(item)) return [];
    if (known.has(item)) return known.get(item) ?? [];
    const step = freshStep(item, timing.ownDate, twinOf(item));
    const isOfOtherSource = step.twin && linksOf(holdings.graph, holdings.links, step.id).length > 0;
    return isOfOtherSource ? { ...step, featureId: undefined } : step;
  });
  numberUnnamed(steps, source ? standing : []);

  const isPartial = edition.notes.some((note) => note.isPartial);
  const plan = {
    edition,
    choices,
    holdings,
    source,
    sourceId,
    sourceName,
    joined,
    isEdition,
    isPartial,
    destination,
    timing,
    steps,
    stepsForSet: usualSet && usualSet === choices.set ? newToSource(steps, standing) : steps,
  };
  const leaving = planLeaving(actor, plan, pairing);
  return {
    ...plan,
    ...leaving,
    fingerprint: fingerprintOf(edition, choices, [isPartial, rules?.fingerprint]),
    notes: [...edition.notes, ...notesOn(actor, { ...plan, ...leaving }, pairs, [...doubles])],
  };
}

async function setHolding(app: App, actor: Actor, features: KnownFeature[]): Promise<string | undefined> {
  const setOf = await setFinder(app, actor);
  return setOf(zoneIdsOf(features));
}

function withChoicesOf(given: ImportChoices, { recipe }: Source, usualSet: string | undefined): ImportChoices {
  return {
    ...given,
    matchField: given.matchField ?? recipe.matchField,
    keepEdits: given.keepEdits ?? recipe.keepEdits,
    set: given.set === undefined ? usualSet : given.set,
  };
}

/** A published zone that is in its source and not in the source's set was taken out by hand, and stays out. */
function newToSource(steps: Step[], features: KnownFeature[]): Step[] {
  const known = new Set(idsOf(features.flatMap(({ zones }) => zones)));
  return steps.filter(({ id, replaces }) => !known.has(id) && !replaces.some((zone) => known.has(zone.id)));
}

/** The features with no pair that say just what another of the file does, and so would make a twin. */
function doublesIn(incoming: Incoming[], pairs: Pairs, keyField: string | undefined): Set<Incoming> {
  const seen = new Set<string>();
  const doubles = new Set<Incoming>();
  for (const item of [...pairs.keys(), ...incoming.filter((each) => !pairs.has(each))]) {
    const { stored, isUnnamed, name, attributes } = item;
    const text = [stored.shapeHash, isUnnamed ? "" : name, keyIn(attributes, keyField)].join("\t");
    if (seen.has(text) && !pairs.has(item)) doubles.add(item);
    seen.add(text);
  }
  return doubles;
}

/** Other zones on the same ground must not join a source, or its next edition would call them gone. */
function isContinuedBy({ incoming }: Edition, features: KnownFeature[], choices: ImportChoices): boolean {
  return features.length === 0 || repeatsOf(incoming, features, choices).size >= incoming.length / 2;
}

/** A new feature with no name is called after its row, and another may have had that row in an earlier edition. */
function numberUnnamed(steps: Step[], features: KnownFeature[]): void {
  const taken = new Set([...features.flatMap(zonesOf), ...features.flatMap(sayingsOf)].map(({ name }) => name));
  const fresh = steps.filter((step) => step.incoming.isUnnamed && !step.twin && !step.corrects && !step.replaces[0]);
  const clashing = fresh.filter(({ fields }) => taken.has(fields.name));
  for (const { fields } of fresh) taken.add(fields.name);
  let number = steps.length;
  for (const { fields } of clashing) {
    const stem = fields.name.replace(/\d+$/, "");
    while (taken.has(fields.name)) fields.name = `${stem}${++number}`;
  }
}

function fingerprintOf({ incoming }: Edition, choices: ImportChoices, rest: unknown[]): string {
  const lines = incoming.map(({ name, isUnnamed, stored, attributes }) => {
    const values = [choices.matchField, choices.capacityField].map((field) => keyIn(attributes, field));
    return [stored.shapeHash, isUnnamed ? "" : name, ...values].join("\t");
  });
  return sha256([JSON.stringify(rest), ...lines.sort()].join("\n"));
}

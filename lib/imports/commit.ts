import type { Actor } from "@/lib/access/actor";
import { UNASKED } from "@/lib/adapters/publish-alone";
import type { App } from "@/lib/app";
import { type Change, keyOf } from "@/lib/changes/change";
import { type Drafts, publishing } from "@/lib/changes/drafts";
import { dropEmptiedEditions } from "@/lib/changes/editions";
import { publishProposal } from "@/lib/changes/gate";
import { unseenProposal } from "@/lib/changes/proposal";
import type { Write } from "@/lib/db/write";
import { zoneOf } from "@/lib/geographies/catalog";
import { type Candidate, checkDatesAndPredecessors, checkGeometry } from "@/lib/geographies/check";
import { insertFreshDrafts } from "@/lib/geographies/create";
import type { PreparedDraft } from "@/lib/geographies/draft-input";
import { replaceDrafts } from "@/lib/geographies/update";
import type { Finding } from "@/lib/geometry/types";
import { idsOf } from "@/lib/group-by";
import type { JobOptions } from "@/lib/jobs/run-job";
import { removeDrafts } from "@/lib/lifecycle/delete-drafts";
import { boundsOfRow, lightRows, shapeTexts } from "@/lib/lifecycle/geography-columns";
import { requireUnchangedDrafts } from "@/lib/lifecycle/guards";
import { dropChanges } from "@/lib/lifecycle/proposed";
import { requirePublishable } from "@/lib/lifecycle/publishable";
import type { Draft } from "@/lib/policies/draft";
import { requireUnpublished } from "@/lib/proposals/store";
import { Refusal } from "@/lib/refusal";
import { soonestStart } from "@/lib/timeline/soonest";
import { isInScope, zonesBesides } from "./holdings";
import { fillProposal, isForProposal, lackedBy, needsRedating } from "./into-proposal";
import { planJoining, storeJoining } from "./into-set";
import { twinFinder } from "./match";
import type { ImportPlan } from "./plan";
import type { ImportReport } from "./report";
import { storeJoin } from "./sources/join";
import { storeLinks } from "./sources/links";
import { learnsAddress, linksToStore, retryFailedWatch, saveSource } from "./sources/save";
import type { Step } from "./steps";

/** The rules that go with an import's zones. */
export interface Companion {
  /** It has something to store. */
  isNews: boolean;
  /** It has changes to wait or be published, new or not. */
  hasChanges: boolean;
  /** The answers to remember, as JSON. */
  rules?: string;
  /** Runs once the zones are stored. Gives the policy drafts to publish. */
  store(write: Write): Promise<Draft[]>;
}

/** What a commit did, or in a dry run would do. */
export interface Committed extends Pick<ImportReport, "proposalId" | "set" | "remembersAddress"> {
  /** It changes what is published or waits. */
  differs: boolean;
  /** The removals wait in a proposal, though the rest is published. */
  holdsRemovals: boolean;
  /** Its changes wait in a proposal. */
  isProposed: boolean;
  /** Of each zone that is published, what it is published in spite of. */
  findings: Map<string, Finding[]>;
}

interface Checked {
  candidates: Candidate[];
  geometry: Drafts["geometry"];
  findings: Committed["findings"];
}

const isWaiting = ({ twin }: Step): boolean => twin?.stage !== "published";

/** Stores a plan's drafts, and proposes or publishes them with its removals: all of it, or nothing. */
export async function commitImport(
  app: App,
  actor: Actor,
  plan: ImportPlan,
  options: JobOptions,
  companion?: Companion,
): Promise<Committed> {
  const { choices, source, steps, removals, destination, timing, isEdition } = plan;
  const reading = { tx: app.db.read, now: app.now(), memory: app.db.memory };
  if (source && choices.onlyIfChanged && source.fingerprint === plan.fingerprint) {
    const where = { id: source.id };
    if (!choices.dryRun)
      await app.db.write(actor, ({ tx, now }) => tx.source.updateMany({ where, data: { readAt: now } }));
    const proposalId = destination.earlier?.row.id;
    return { differs: false, holdsRemovals: false, isProposed: Boolean(proposalId), findings: new Map(), proposalId };
  }

  const checked = choices.publish ? await checkForPublishing(app, actor, plan) : undefined;
  const set = (await planJoining(reading, actor, plan.stepsForSet, choices))?.report;
  const holdsRemovals = choices.publish && removals.length > 0 && Boolean(plan.warning) && choices.gone !== "retire";
  const changes = [...publishing("geography", steps.filter(isWaiting)), ...removals];
  const hasChanges = changes.length > 0 || companion?.hasChanges === true;
  const hasWork =
    steps.some(({ twin }) => !twin) ||
    plan.discarded.length > 0 ||
    staleKeysOf(plan, removals).size > 0 ||
    companion?.isNews === true;
  // Drafts that a first import left on their own stay so, unless an edition has something to add.
  const editionWaits = isEdition && Boolean(hasWork || removals[0] || destination.stored || source?.proposalId);
  const isProposed = !choices.publish && hasChanges && (isForProposal(choices) || editionWaits);
  const altersProposal =
    isProposed &&
    (!destination.stored ||
      lackedBy(destination.stored, changes, timing).length > 0 ||
      needsRedating(destination, timing));
  const committed: Committed = {
    differs: hasWork || altersProposal || (choices.publish && hasChanges) || Boolean(set?.joining),
    holdsRemovals,
    isProposed: isProposed || holdsRemovals,
    findings: checked?.findings ?? new Map(),
    remembersAddress: learnsAddress(plan) || undefined,
    set,
  };
  if (choices.dryRun) {
    // The screen's "Check now" ends here where nothing has changed. The command's dry run saves nothing at all.
    if (actor.kind === "user") await retryFailedWatch(app, actor, plan);
    return committed;
  }

  options.onProgress?.({ message: "Saving" });
  const stored = await app.db.write(actor, async (write) => {
    await requireAsPlanned(write, actor, plan);
    await storeDrafts(write, actor, plan);
    const joining = await planJoining(write, actor, plan.stepsForSet, choices);
    const joined = joining && {
      ...joining.report,
      id: await storeJoining(write, actor, joining, choices.jurisdiction),
    };
    const policies = await companion?.store(write);
    if (options.signal?.aborted) throw new Refusal("bad_param", "The import was cancelled. Nothing was made.");

    const all = [...publishing("policy", policies ?? []), ...changes];
    const heldBack = new Set(holdsRemovals ? removals : []);
    const toPublish = choices.publish ? all.filter((change) => !heldBack.has(change)) : [];
    const toPropose = isProposed ? all : [...heldBack];
    await takeOutOfEarlier(write, actor, plan, { toPublish, removals: toPropose.length > 0 ? removals : [] });
    const decisionId = checked && (await publish(write, actor, plan, toPublish, checked, policies));
    const proposalId = toPropose[0] && (await fillProposal(write, actor, destination, toPropose, timing));
    await dropEmptiedEditions(write, destination.earlier ? [destination.earlier.row.id] : []);

    const links = linksToStore(plan);
    await storeJoin(write, plan.joined, plan.sourceId);
    await storeLinks(write, links, plan.holdings.links);
    const hasSource = source || links.length > 0 || choices.address !== undefined || companion?.isNews;
    if (hasSource) await saveSource(write, plan, { ...committed, proposalId, decisionId, rules: companion?.rules });
    return { ...committed, set: joined, proposalId };
  });
  await retryFailedWatch(app, actor, plan);
  return stored;
}

/** Geometry checks run before the transaction, so that they do not hold the write lock. */
async function checkForPublishing(app: App, actor: Actor, plan: ImportPlan): Promise<Checked> {
  const waiting = plan.steps.filter(isWaiting);
  const shapes = await shapeTexts(app.db.read, idsOf(waiting.filter(({ twin }) => twin)));
  const candidates = waiting.map((step): Candidate => {
    const { id, twin, incoming, fields } = step;
    if (twin) return { ...twin, shape: shapes.get(id) ?? "null" };
    const { jurisdictionKey = null, prevIds } = draftOf(step, plan);
    return {
      ...fields,
      id,
      jurisdictionKey,
      prevIds,
      bounds: boundsOfRow(incoming.stored),
      shape: incoming.stored.shape,
    };
  });
  const geometry = await checkGeometry(app, candidates);
  const drafts = await checkDatesAndPredecessors({ tx: app.db.read, now: app.now() }, actor, candidates, geometry);
  requirePublishable(drafts, true);
  return { candidates, geometry, findings: new Map(drafts.map(({ id, findings }) => [id, findings])) };
}

function draftOf(step: Step, { choices, source }: ImportPlan): PreparedDraft & { id: string } {
  const { id, incoming, fields, replaces, corrects } = step;
  const earlier = corrects ?? replaces[0] ?? source;
  const jurisdictionKey = choices.jurisdiction ?? earlier?.jurisdictionKey ?? undefined;
  return { ...fields, id, jurisdictionKey, prevIds: idsOf(replaces), stored: incoming.stored };
}

/** The plan was made outside the write. What is published meanwhile shows in the proposal, which is planned afresh. */
async function requireAsPlanned(write: Write, actor: Actor, plan: ImportPlan): Promise<void> {
  const { source, steps, holdings, choices } = plan;
  const stored = source && (await write.tx.source.findUnique({ where: { id: source.id }, select: { revision: true } }));
  if (source && stored?.revision !== source.revision) {
    throw new Refusal(
      "conflict",
      `An edition of “${source.name}” was imported by someone else just now. Nothing was made.`,
    );
  }
  const drafts = steps.filter(isWaiting).flatMap(({ twin, corrects }) => twin ?? corrects ?? []);
  await requireUnchangedDrafts(write.tx, actor, "geography", drafts);
  const since = (await zonesBesides(holdings.zones, write)).filter((zone) =>
    isInScope(actor, choices.jurisdiction, zone),
  );
  const twinSince = twinFinder(since);
  const doubled = steps.find(({ twin, incoming }) => !twin && twinSince(incoming));
  if (doubled) {
    throw new Refusal(
      "conflict",
      `“${doubled.incoming.name}” was imported by someone else just now. Nothing was made.`,
    );
  }
}

async function storeDrafts(write: Write, actor: Actor, plan: ImportPlan): Promise<void> {
  const made = plan.steps.filter(({ twin }) => !twin);
  const draftsOf = (steps: Step[]): ReturnType<typeof draftOf>[] => steps.map((step) => draftOf(step, plan));
  await removeDrafts(write, actor, "geography", plan.discarded);
  await replaceDrafts(write, actor, draftsOf(made.filter(({ corrects }) => corrects)));
  await insertFreshDrafts(write, actor, draftsOf(made.filter(({ corrects }) => !corrects)));
}

/** The keys of the removals that the source's last edition left waiting, and that are not to stay where they are. */
function staleKeysOf({ source, destination, isEdition }: ImportPlan, removals: Change[]): Set<string> {
  const { stored, earlier } = destination;
  const asked = new Set(isEdition ? source?.removalKeys : []);
  if (stored?.row.id === earlier?.row.id) for (const change of removals) asked.delete(keyOf(change));
  return new Set(earlier?.changeRows.map(({ key }) => key).filter((key) => asked.has(key)));
}

/** What is published now leaves the edition's own proposal. A proposal that staff named keeps its drafts, and refuses. */
async function takeOutOfEarlier(
  write: Write,
  actor: Actor,
  plan: ImportPlan,
  { toPublish, removals }: Record<"toPublish" | "removals", Change[]>,
): Promise<void> {
  const { earlier, isOwn } = plan.destination;
  const keys = new Set([...staleKeysOf(plan, removals), ...(isOwn && plan.isEdition ? toPublish.map(keyOf) : [])]);
  if (!earlier || keys.size === 0) return;
  const { changeRows } = await requireUnpublished(write.tx, actor, earlier.row.id);
  const rows = changeRows.filter(({ key }) => keys.has(key));
  await dropChanges(write, actor, rows);
}

/** Returns the decision's id, if there was anything to publish. `policies` is given by an import of rules. */
async function publish(
  write: Write,
  actor: Actor,
  { isEdition, timing }: ImportPlan,
  changes: Change[],
  { candidates, geometry }: Checked,
  policies?: Draft[],
): Promise<string | undefined> {
  if (changes.length === 0) return undefined;
  const shapes = new Map(candidates.map(({ id, shape }) => [id, shape]));
  const rows = await lightRows(write.tx, [...shapes.keys()]);
  const zones = rows.map((row) => Object.assign(zoneOf(row, write.now), { shape: shapes.get(row.id) ?? "null" }));
  // Zones wait the twenty minutes with their rules. Otherwise only the rules that name a set follow, as ever.
  const manner =
    isEdition && policies
      ? { effectiveDate: soonestStart(write.now, timing.date), following: { except: [] } }
      : { following: [] };
  const proposal = unseenProposal(actor, changes, manner);
  await publishProposal(write, actor, proposal, { zones, geometry, policies: policies ?? [], overlaps: [] }, UNASKED);
  return proposal.id;
}

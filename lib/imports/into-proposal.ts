import type { Actor } from "@/lib/access/actor";
import { type Change, keyOf } from "@/lib/changes/change";
import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { workedOn } from "@/lib/lifecycle/draft-columns";
import { changesPublishing } from "@/lib/lifecycle/proposed";
import { toMdsText } from "@/lib/mds/values";
import { insertChanges } from "@/lib/proposals/changes";
import { insertProposal } from "@/lib/proposals/create";
import { requireUnpublished, type StoredProposal, subjectOf, unpublishedInReach } from "@/lib/proposals/store";
import { badField } from "@/lib/refusal";
import { soonestStart } from "@/lib/timeline/soonest";
import { originalId } from "@/lib/timeline/zone-graph";
import { changeDetail } from "@/lib/words/changed-values";
import type { ImportChoices } from "./choices";
import type { KnownFeature } from "./sources/features";
import type { Source } from "./sources/store";

type ProposalChoices = Pick<ImportChoices, "proposal" | "proposalTitle"> & { publish?: boolean; adopt?: boolean };

/** Where an import's changes wait. */
export interface Destination {
  /** Undefined while it is yet to be made. */
  stored?: StoredProposal;
  title: string;
  /** It is the edition's own, and not one that staff named. */
  isOwn: boolean;
  /** The proposal in which the source's last edition waits, which may be the same. */
  earlier?: StoredProposal;
}

/** When an import takes effect. */
export interface Timing {
  /** Null for as soon as it is published. */
  date: number | null;
  /** Someone gave it that date. Otherwise it corrects an edition that is still to come, and takes that one's. */
  isChosen: boolean;
  /** The date that its drafts and removals carry. Null where there is none, or their proposal carries it. */
  ownDate: number | null;
  /** The instant at which it would take effect if it were published now. */
  from: number;
  /** The same, but no sooner than the twenty minutes, within which what was just published starts. */
  horizon: number;
}

export function isForProposal({ proposal, proposalTitle }: ProposalChoices): boolean {
  return proposal !== undefined || proposalTitle !== undefined;
}

export function refuseProposalAndPublishing(choices: ProposalChoices): void {
  if (isForProposal(choices) && (choices.publish || choices.adopt)) {
    throw badField("proposal", "what goes into a proposal is published with it, and not by the import");
  }
}

async function proposalTitled(tables: Tables, actor: Actor, title: string): Promise<StoredProposal | undefined> {
  const [found, twin] = (await unpublishedInReach(tables, actor, { named: true, amendsId: null })).filter(
    ({ row }) => row.title.toLowerCase() === title.toLowerCase(),
  );
  if (twin)
    throw badField("proposal", `several that are not published are called “${title}”. Give one of them another title`);
  return found;
}

/** The proposal that the source's last edition went into, or else one into which staff put its drafts. */
async function waitingProposalOf(
  tables: Tables,
  actor: Actor,
  source: Source,
  features: KnownFeature[],
): Promise<StoredProposal | undefined> {
  const [own] = source.proposalId ? await unpublishedInReach(tables, actor, { id: source.proposalId }) : [];
  if (own) return own;
  const draftIds = features.flatMap(({ drafts }) => drafts.map(({ zone }) => zone.id));
  const holderIds = new Set((await changesPublishing(tables, draftIds)).map(({ proposalId }) => proposalId));
  if (holderIds.size === 0) return undefined;
  return (await unpublishedInReach(tables, actor, { named: true })).find(({ row }) => holderIds.has(row.id));
}

/** The proposal that was chosen, or else the one in which the source's last edition waits, or else a new one. */
export async function findDestination(
  tables: Tables,
  actor: Actor,
  choices: ProposalChoices,
  { name, source, features }: { name: string; source?: Source; features: KnownFeature[] },
): Promise<Destination> {
  const { proposal: id, proposalTitle } = choices;
  const earlier = source && (await waitingProposalOf(tables, actor, source, features));
  let stored = earlier;
  if (id !== undefined) stored = await requireUnpublished(tables, actor, id);
  else if (proposalTitle !== undefined) stored = await proposalTitled(tables, actor, proposalTitle);
  const title = stored?.row.title ?? proposalTitle ?? toMdsText(`New edition of ${name}`);
  const isOwn = stored ? stored.row.id === source?.proposalId && source.ownsProposal : proposalTitle === undefined;
  return { stored, title, isOwn, earlier };
}

/** The date of the source's last edition, where that waits or is published and has yet to take effect. */
export async function comingDateOf(
  tables: Tables,
  source: Source,
  features: KnownFeature[],
  { earlier }: Destination,
): Promise<number> {
  if (earlier?.row.effectiveDate) return earlier.row.effectiveDate;
  const removalKeys = new Set(source.removalKeys);
  const waitingDates = [
    ...features.flatMap(({ drafts }) => drafts.map(({ zone }) => zone.effectiveDate)),
    ...(earlier?.changes ?? []).flatMap((change) =>
      change.action === "retire" && removalKeys.has(keyOf(change)) ? (change.at ?? null) : [],
    ),
  ];
  // A removal may be dated a millisecond after its edition.
  const seconds = new Set(waitingDates.map((date) => Math.floor((date ?? 0) / 1000)));
  if (seconds.size === 1 && waitingDates[0]) return waitingDates[0];

  // A decision's date moves when all of it is postponed, and stays when one of its zones is.
  const scheduled = features.flatMap(({ zones, links }) =>
    zones.filter((zone) => zone.status === "scheduled" && links.some(({ zoneId }) => zoneId === originalId(zone))),
  );
  const facts = await inBatches(scheduled.map(originalId), (ids) =>
    tables.zoneFact.findMany({ where: { zoneId: { in: ids } }, select: { proposalId: true } }),
  );
  const proposalIds = new Set([source, ...facts].flatMap(({ proposalId }) => proposalId ?? []));
  const decisions = await inBatches([...proposalIds], (ids) =>
    tables.proposal.findMany({
      where: { id: { in: ids }, stage: "published", calledOffAt: null },
      select: { id: true, takesEffect: true, effectiveDate: true },
    }),
  );
  // An edition that changed only rules first takes effect when one of those starts, which may be a date in its file.
  const wasMoved =
    (await tables.proposal.count({ where: { amendsId: source.proposalId ?? "", stage: "published" } })) > 0;
  const isOfRulesAlone = (id: string): boolean =>
    source.rules !== null && !wasMoved && !facts.some(({ proposalId }) => proposalId === id);
  const dates = decisions.map(({ id, takesEffect, effectiveDate }) =>
    isOfRulesAlone(id) ? effectiveDate : takesEffect,
  );
  return dates.reduce((latest: number, date) => Math.max(latest, date ?? 0), 0);
}

/**
 * An edition's own proposal carries its date, so that one edit moves all of it. Programs that name no source get dated
 * drafts as they always did, since they may go on to publish those by their ids.
 */
export function timingOf(
  choices: ImportChoices,
  { stored, isOwn }: Destination,
  {
    now,
    comingDate,
    isEdition,
    waitsForRules,
  }: Record<"now" | "comingDate", number> & Record<"isEdition" | "waitsForRules", boolean>,
): Timing {
  const soonest = soonestStart(now);
  const isProposed = !choices.publish && (isEdition || isForProposal(choices));
  const proposalDate = (isProposed && stored?.row.effectiveDate) || null;
  const chosen = choices.effectiveDate ?? proposalDate;
  const date = chosen ?? (comingDate > soonest ? comingDate : null);
  const takesDate = isProposed && isOwn && (choices.source !== undefined || proposalDate !== null);
  const isCarried = takesDate || (choices.effectiveDate === undefined && proposalDate !== null);
  return {
    date,
    isChosen: chosen !== null,
    ownDate: isCarried ? null : date,
    from: Math.max(date ?? 0, choices.publish && !waitsForRules ? now : soonest),
    horizon: soonestStart(now, date),
  };
}

/** Those of some changes that a proposal does not hold yet. Where an edition has no date, a removal that waits keeps its own. */
export function lackedBy(stored: StoredProposal | undefined, changes: Change[], { date }: Timing): Change[] {
  const held = new Map(stored?.changeRows.map(({ key, change }) => [key, change]));
  return changes.filter((change) => {
    const text = held.get(keyOf(change));
    return text === undefined || (date !== null && text !== JSON.stringify(change));
  });
}

export function needsRedating({ stored, isOwn }: Destination, { date, ownDate }: Timing): boolean {
  return isOwn && date !== null && ownDate === null && stored?.row.effectiveDate !== date;
}

/** Makes the proposal or brings it up to date, and returns its id. */
export async function fillProposal(
  write: Write,
  actor: Actor,
  destination: Destination,
  changes: Change[],
  timing: Timing,
): Promise<string> {
  const { title, isOwn } = destination;
  const madeMeanwhile = destination.stored || isOwn ? undefined : await proposalTitled(write.tx, actor, title);
  const id = (destination.stored ?? madeMeanwhile)?.row.id ?? (await insertProposal(write, actor, { title }));
  const stored = await requireUnpublished(write.tx, actor, id);
  if (needsRedating({ ...destination, stored }, timing)) {
    const date = { effectiveDate: timing.date };
    await write.tx.proposal.updateMany({ where: { id }, data: { ...workedOn(stored.row, actor), ...date } });
    write.audit(
      "proposal",
      "update",
      subjectOf(stored),
      changeDetail({ effectiveDate: stored.row.effectiveDate }, date),
    );
  }
  const lacked = lackedBy(stored, changes, timing);
  if (lacked.length > 0) await insertChanges(write, actor, id, lacked);
  return id;
}

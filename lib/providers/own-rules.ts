// The rules that bind nobody once a provider's permit ends. They are published, so only a proposal can end them.
import { type Actor, permit, reaches } from "@/lib/access/actor";
import { hasEnded, type Provider, readProviders, serves } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import type { Change } from "@/lib/changes/change";
import type { Tables } from "@/lib/db/rows";
import { toMdsText } from "@/lib/mds/values";
import { loadPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { insertChanges } from "@/lib/proposals/changes";
import { insertProposal } from "@/lib/proposals/create";
import { Refusal } from "@/lib/refusal";
import { isClosureBan, type Schedule, schedulesOf } from "@/lib/timeline/schedules";
import { soonestStart } from "@/lib/timeline/soonest";
import { plannedEnd } from "@/lib/timeline/step-changes";
import { recordAt } from "@/lib/timeline/steps";
import { requireProvider } from "./provider";

export interface OwnRules {
  /** The names of those that would outlast the permit. */
  names: string[];
  /** The waiting proposal that ends them. */
  proposalId: string | null;
}

interface Ending {
  action: "end" | "cancel";
  policy: PublishedPolicy;
}

/** The version that applies at `at` is ended, and those that would follow it are cancelled. */
function endingsOf({ steps }: Schedule, at: number): Ending[] {
  const running = steps.findLast((step) => step.at < at);
  const outlasts = running?.source && plannedEnd(steps, running) > at;
  const ended = outlasts ? [recordAt(running, at)] : [];
  const cancelled = steps.filter((step) => step.source && step.at >= at).map(({ records }) => records[0]);
  return [
    ...ended.flatMap((policy) => (policy ? { action: "end" as const, policy: policy as PublishedPolicy } : [])),
    ...cancelled.flatMap((policy) => (policy ? { action: "cancel" as const, policy: policy as PublishedPolicy } : [])),
  ];
}

async function findEndings(
  { db }: App,
  tables: Tables,
  actor: Actor,
  provider: Provider,
  now: number,
): Promise<Ending[]> {
  const isAllServed = provider.endsAt === null && provider.jurisdictions === null;
  if (isAllServed) return [];
  const at = soonestStart(now, provider.endsAt);
  const leaving = (await readProviders(tables)).filter((one) => one.id === provider.id || hasEnded(one, at));
  const isOwn = ({ provider_ids: ids = [] }: PublishedPolicy): boolean =>
    ids.includes(provider.id) && ids.every((id) => leaving.some((one) => one.id === id));
  const losesItsProvider = ({ record }: PublishedPolicy): boolean =>
    provider.endsAt !== null || !serves(provider, record.jurisdictionKey);
  return schedulesOf(await loadPolicyCatalog(tables, db.memory))
    .all.filter((schedule) => !isClosureBan(schedule))
    .flatMap((schedule) => endingsOf(schedule, at))
    .filter(({ policy }) => isOwn(policy) && losesItsProvider(policy) && reaches(actor, policy.record.jurisdictionKey));
}

/** Of the last proposal that was made for this, as long as it waits and holds these endings. */
async function waitingId(tables: Tables, { endingId }: Provider, endings: Ending[]): Promise<string | null> {
  if (!endingId || endings.length === 0) return null;
  const held = await tables.proposalChange.findMany({ where: { proposalId: endingId }, select: { subjectId: true } });
  const heldIds = new Set(held.map(({ subjectId }) => subjectId));
  const holdsThese = heldIds.size === endings.length && endings.every(({ policy }) => heldIds.has(policy.policy_id));
  return holdsThese ? endingId : null;
}

export async function readOwnRules(app: App, actor: Actor, provider: Provider): Promise<OwnRules> {
  const endings = await findEndings(app, app.db.read, actor, provider, app.now());
  return {
    names: [...new Set(endings.map(({ policy }) => policy.name))].sort(),
    proposalId: await waitingId(app.db.read, provider, endings),
  };
}

/** Makes a proposal that ends them with the permit, or gives the one that waits. It publishes nothing. */
export async function proposeEndingOwnRules(app: App, actor: Actor, givenId: unknown): Promise<{ id: string }> {
  permit(actor, "policies:write");
  return app.db.write(actor, async (write) => {
    const { tx, now } = write;
    const provider = await requireProvider(tx, givenId);
    const endings = await findEndings(app, tx, actor, provider, now);
    if (endings.length === 0) {
      throw new Refusal("not_found", `No rule within your reach is only for ${provider.name} and outlasts its permit.`);
    }
    const waiting = await waitingId(tx, provider, endings);
    if (waiting) return { id: waiting };

    const id = await insertProposal(write, actor, {
      title: toMdsText(`End of the rules for ${provider.name}`),
      reference: provider.permitNumber,
      effective_date: hasEnded(provider, now) ? null : provider.endsAt,
    });
    const changes = endings.map(({ action, policy }): Change => ({ action, kind: "policy", id: policy.policy_id }));
    await insertChanges(write, actor, id, changes);
    await tx.provider.updateMany({ where: { id: provider.id }, data: { endingId: id } });
    return { id };
  });
}

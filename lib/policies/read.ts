import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import { eventsOf, type LifecycleEvent } from "@/lib/lifecycle/events";
import { notFound, parseId } from "@/lib/lifecycle/guards";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { draftsInReach } from "./draft";
import { draftEntry, type PolicyEntry, publishedEntry } from "./entry";
import { currentRegister, isVisibleTo } from "./register";
import { currentVersions, zoneFinder } from "./zones";

/** The drafts within the actor's reach, then what is published, each most recently changed first. */
export async function listPolicies(app: App, actor: Actor): Promise<PolicyEntry[]> {
  permit(actor, "policies:read");
  const [drafts, register, now] = [await draftsInReach(app.db.read, actor), await currentRegister(app), app.now()];
  const named = geographiesOf(drafts.flatMap(({ policy }) => policy.rules));
  const findZone = await zoneFinder(app.db.read, actor, await currentCatalog(app), named, now);
  const published = [...register.values()]
    .filter((policy) => isVisibleTo(actor, policy))
    .map((policy) => publishedEntry(policy, register, findZone, now))
    .sort((one, other) => other.updatedAt - one.updatedAt);
  return [...drafts.map((draft) => draftEntry(draft, findZone)), ...published];
}

export interface PolicyRecord extends PolicyEntry {
  predecessors: PolicyEntry[];
  /** Drafts too. */
  successors: PolicyEntry[];
  /** The zones that stand in place of each of its published zones, for a new version to start from. */
  currentZones: Record<string, string[]>;
  events: LifecycleEvent[];
}

export type PublicPolicy = Omit<PolicyRecord, "currentZones" | "events">;

export async function readPolicyRecord(app: App, actor: Actor, givenId: unknown): Promise<PolicyRecord> {
  const id = parseId("policy", givenId);
  const entries = await listPolicies(app, actor);
  const entry = entries.find((each) => each.id === id);
  if (!entry) throw notFound("policy", id);
  const catalog = await currentCatalog(app);
  const published = geographiesOf(entry.policy.rules).filter((zone) => catalog.has(zone));
  return {
    ...entry,
    predecessors: entries.filter((other) => other.id !== id && entry.policy.prev_policies?.includes(other.id)),
    successors: entries.filter((other) => other.id !== id && other.policy.prev_policies?.includes(id)),
    currentZones: Object.fromEntries(
      published.map((zone) => [zone, currentVersions(catalog, zone).map((next) => next.id)]),
    ),
    events: await eventsOf(app.db.read, "policy", [id]),
  };
}

/** The published policies that name a zone, as the public (a null actor) or a member of staff may see them. */
export async function policiesOfZone(app: App, actor: Actor | null, zoneId: string): Promise<PolicyEntry[]> {
  const [register, catalog] = [await currentRegister(app), await currentCatalog(app)];
  return [...register.values()]
    .filter((policy) => isVisibleTo(actor, policy) && policy.rules.some((rule) => rule.geographies.includes(zoneId)))
    .map((policy) => publishedEntry(policy, register, (id) => catalog.get(id), app.now()))
    .filter((entry) => !entry.isEnding);
}

/** A published policy as anyone may see it, with the published ones that it replaces or ends and that follow it. */
export async function readPublicPolicy(app: App, givenId: unknown): Promise<PublicPolicy> {
  const id = parseId("policy", givenId);
  const [register, catalog] = [await currentRegister(app), await currentCatalog(app)];
  const entriesOf = (ids: string[]): PolicyEntry[] =>
    ids
      .flatMap((each) => register.get(each) ?? [])
      .filter((policy) => isVisibleTo(null, policy))
      .map((policy) => publishedEntry(policy, register, (zone) => catalog.get(zone), app.now()))
      // The ids of private successors are not the public's to know.
      .map((entry) => ({ ...entry, successorIds: [] }));
  const [entry] = entriesOf([id]);
  if (!entry) throw notFound("policy", id);
  return {
    ...entry,
    predecessors: entriesOf(entry.policy.prev_policies ?? []),
    successors: entriesOf(register.get(id)?.record.successorIds ?? []),
  };
}

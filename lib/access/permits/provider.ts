import { type Actor, can, permit } from "@/lib/access/actor";
import { covers, parseReach, type Reach, soleKey } from "@/lib/access/reach";
import type { ProviderRow, Tables } from "@/lib/db/rows";
import type { AuditSubject } from "@/lib/db/write";
import { Refusal } from "@/lib/refusal";

export interface Permit {
  permitNumber: string | null;
  startsAt: number | null;
  endsAt: number | null;
  jurisdictions: Reach;
}

/** Under a permit that is `coming`, tokens and notices already work, so that the provider can get ready. */
export type PermitState = "coming" | "in-force" | "ended";

export interface Provider extends Permit, Omit<ProviderRow, keyof Permit | "earlierPermits"> {
  /** Null until it is known. From then on it is also the `id`. */
  mdsId: string | null;
  earlierPermits: Permit[];
}

export function providerOf(row: ProviderRow): Provider {
  return {
    ...row,
    mdsId: row.id === row.localId ? null : row.id,
    jurisdictions: parseReach(row.jurisdictions),
    earlierPermits: JSON.parse(row.earlierPermits),
  };
}

/** All that ever held a permit. */
export async function readProviders(tables: Tables): Promise<Provider[]> {
  return (await tables.provider.findMany({ orderBy: [{ position: "asc" }, { id: "asc" }] })).map(providerOf);
}

export async function findProvider(tables: Tables, id: string): Promise<Provider | undefined> {
  const row = await tables.provider.findFirst({ where: { OR: [{ id }, { localId: id }] } });
  return row ? providerOf(row) : undefined;
}

/** Worked out from the clock at each use, so that nothing has to run for a permit to end. */
export function permitState({ startsAt, endsAt, isClosed }: Provider, now: number): PermitState {
  if (isClosed || (endsAt !== null && endsAt <= now)) return "ended";
  return startsAt !== null && now < startsAt ? "coming" : "in-force";
}

export function hasEnded(provider: Provider, now: number): boolean {
  return permitState(provider, now) === "ended";
}

/** Whether what was sent under a permit may still be sent, read or answered. A later permit does not revive it. */
export function isUnderPermit(provider: Provider, notice: { term: number }, now: number): boolean {
  return !hasEnded(provider, now) && notice.term === provider.term;
}

/** What belongs to no jurisdiction is the whole agency's, and concerns every provider. */
export function serves({ jurisdictions }: Pick<Permit, "jurisdictions">, key: string | null): boolean {
  return key === null || jurisdictions === null || jurisdictions.includes(key);
}

export function servesAnyOf(provider: Pick<Permit, "jurisdictions">, reach: Reach): boolean {
  return reach?.some((key) => serves(provider, key)) ?? true;
}

/** Whoever chooses a provider's addresses reads all of its notices, so they must reach all that it serves. */
export function managesProvider(actor: Actor, provider: Pick<Permit, "jurisdictions">): boolean {
  return can(actor, "settings:manage") && covers(actor.jurisdictions, provider.jurisdictions);
}

export function permitManaging(actor: Actor, provider: Pick<Provider, "name" | "jurisdictions">): void {
  permit(actor, "settings:manage");
  if (managesProvider(actor, provider)) return;
  throw new Refusal(
    "forbidden",
    `The permit of ${provider.name} reaches beyond your jurisdictions: ${actor.jurisdictions?.join(", ")}. Ask an admin of the whole agency.`,
  );
}

export function requireNotEnded(provider: Provider, now: number): void {
  if (hasEnded(provider, now))
    throw new Refusal("conflict", `The permit of ${provider.name} has ended. Renew it first.`);
}

/** So that a city's admins see the activity of that city's providers. */
export function subjectOfProvider({ id, name, jurisdictions }: Provider): AuditSubject {
  return { id, name, jurisdictionKey: soleKey(jurisdictions) };
}

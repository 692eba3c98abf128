// The writing halves of granting, changing and ending a permit. Every way in comes through these.
import { randomUUID } from "node:crypto";
import { type Actor, permit } from "@/lib/access/actor";
import { covers, parseReach, permitCovering, type Reach, requireKnownKeys, storeReach } from "@/lib/access/reach";
import { forgetVehicles } from "@/lib/db/forget-vehicles";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { badField, Refusal } from "@/lib/refusal";
import { changeDetail, isSameValue } from "@/lib/words/changed-values";
import { isSameName } from "@/lib/words/text";
import { moveToMdsId, owingWelcome, requireOwnName, requireUnclaimedId } from "./identity";
import { issuerColumns } from "./issuer";
import {
  findProvider,
  hasEnded,
  managesProvider,
  type Permit,
  type Provider,
  permitManaging,
  providerOf,
  requireNotEnded,
  servesAnyOf,
  subjectOfProvider,
} from "./provider";

/** What staff choose. */
export interface ProviderFields extends Permit {
  name: string;
  mdsId: string | null;
  contacts: string[];
}

export type NewProvider = Partial<Permit> & { id?: string | null; name: string; contacts?: string[] };

/** A list may swap two names, so it checks them itself once all are stored. */
interface Naming {
  checksName?: boolean;
}

function permitOf({ permitNumber, startsAt, endsAt, jurisdictions }: Permit): Permit {
  return { permitNumber, startsAt, endsAt, jurisdictions };
}

export async function fieldsOf(tables: Tables, provider: Provider): Promise<ProviderFields> {
  const contacts = await tables.providerContact.findMany({ where: { providerId: provider.id } });
  const { name, mdsId } = provider;
  return { name, mdsId, ...permitOf(provider), contacts: contacts.map(({ email }) => email).sort() };
}

function requireDatesInOrder({ startsAt, endsAt }: Permit): void {
  if (startsAt !== null && endsAt !== null && endsAt <= startsAt) throw badField("endsAt", "must be after the start");
}

/** A past end records a permit that has lapsed. One from before the permit was added is a slip, and could not be undone. */
async function requireEndAfterAdding({ tx, head }: Write, { id, localId }: Provider, endsAt: number): Promise<void> {
  const adding = await tx.auditEvent.findFirst({
    where: {
      subjectKind: "provider",
      subjectId: { in: [id, localId ?? id] },
      action: { in: ["create", "renew-permit"] },
    },
    orderBy: [{ clockResets: "desc" }, { at: "desc" }],
  });
  // The trail loses a provider whose MDS id was corrected, but none was added before the record began.
  if (endsAt < (adding?.at ?? head.createdAt)) throw badField("endsAt", "must not be before this permit was added");
}

/** A contact that stays keeps the name of whoever added it. */
async function storeContacts({ tx }: Write, actor: Actor, providerId: string, emails: string[]): Promise<void> {
  await tx.providerContact.deleteMany({ where: { providerId, email: { notIn: emails } } });
  const kept = await tx.providerContact.findMany({ where: { providerId } });
  const issuer = await issuerColumns(tx, actor);
  const added = emails.filter((email) => !kept.some((contact) => contact.email === email));
  await tx.providerContact.createMany({ data: added.map((email) => ({ providerId, email, ...issuer })) });
}

/** Takes away what worked under a permit, so that none of it can work under a later one. */
async function withdrawCredentials({ tx, now }: Write, { id: providerId, endsAt }: Provider): Promise<void> {
  await tx.token.updateMany({ where: { providerId, revokedAt: null }, data: { revokedAt: endsAt ?? now } });
  await tx.webhook.deleteMany({ where: { providerId } });
  await tx.providerFeed.deleteMany({ where: { providerId } });
  await forgetVehicles(tx, providerId);
  await tx.providerContact.deleteMany({ where: { providerId } });
  await tx.delivery.updateMany({
    where: { state: "pending", notice: { is: { providerId } } },
    data: { state: "failed", fault: "withdrawn", problem: "The provider's permit has ended." },
  });
}

/** Adds a provider. The id of one whose permit has ended gives it a new permit, which starts with nothing of the old. */
export async function grantPermit(
  write: Write,
  actor: Actor,
  given: NewProvider,
  { checksName = true, idField = "id" }: Naming & { idField?: string } = {},
): Promise<Provider> {
  const { tx, now } = write;
  permit(actor, "settings:manage");
  const { permitNumber = null, startsAt = null, endsAt = null, jurisdictions = actor.jurisdictions } = given;
  const terms = { permitNumber, startsAt, endsAt, jurisdictions };
  permitCovering(actor, jurisdictions, "Such a permit");
  await requireKnownKeys(tx, jurisdictions);
  requireDatesInOrder(terms);
  if (endsAt !== null && endsAt <= now) throw badField("endsAt", "must be in the future");

  const former = given.id ? await findProvider(tx, given.id) : undefined;
  const renewed = former && hasEnded(former, now) ? former : undefined;
  if (given.id && !renewed) await requireUnclaimedId(write, actor, given.id, idField);
  const id = renewed?.id ?? given.id ?? randomUUID();
  // Other jurisdictions' receipts carry its name.
  const name = renewed && !managesProvider(actor, renewed) ? renewed.name : given.name;
  const keepsName = renewed !== undefined && isSameName(renewed.name, name);
  if (checksName && !keepsName) await requireOwnName(write, id, name);
  if (renewed) await withdrawCredentials(write, renewed);

  const { _max: last } = await tx.provider.aggregate({ _max: { position: true } });
  const columns = {
    ...terms,
    ...owingWelcome(write),
    name,
    jurisdictions: storeReach(jurisdictions),
    position: (last.position ?? -1) + 1,
    isClosed: false,
    endingId: null,
    term: (renewed?.term ?? 0) + 1,
    earlierPermits: JSON.stringify(renewed ? [...renewed.earlierPermits, permitOf(renewed)] : []),
  };
  const create = { ...columns, id, localId: given.id ? null : id };
  const provider = providerOf(await tx.provider.upsert({ where: { id }, create, update: columns }));
  const { contacts = [] } = given;
  await storeContacts(write, actor, id, contacts);
  write.touch("settings");
  write.audit("provider", renewed ? "renew-permit" : "create", subjectOfProvider(provider), { ...terms, contacts });
  return provider;
}

/** Whether a change only takes the actor's own jurisdictions off a permit, which harms the provider nowhere else. */
function onlyWithdraws(actor: Actor, before: Reach, changes: Partial<ProviderFields>): boolean {
  const { jurisdictions: after, ...others } = changes;
  if (!before || !after || Object.keys(others).length > 0 || !covers(before, after)) return false;
  const withdrawn = before.filter((key) => !after.includes(key));
  return covers(actor.jurisdictions, withdrawn);
}

/** Changes what is given, and leaves the rest. */
export async function changePermit(
  write: Write,
  actor: Actor,
  provider: Provider,
  given: Partial<ProviderFields>,
  { checksName = true }: Naming = {},
): Promise<void> {
  const { tx, now } = write;
  permit(actor, "settings:manage");
  const before = await fieldsOf(tx, provider);
  const changes: Partial<ProviderFields> = Object.fromEntries(
    Object.entries({ ...given, contacts: given.contacts?.toSorted() }).filter(
      ([field, value]) => value !== undefined && !isSameValue(value, before[field as keyof ProviderFields]),
    ),
  );
  if (!onlyWithdraws(actor, before.jurisdictions, changes)) {
    permitManaging(actor, provider);
    if (changes.jurisdictions !== undefined) permitCovering(actor, changes.jurisdictions, "Such a permit");
  }
  const isCorrection = Object.keys(changes).every((field) => ["name", "mdsId", "permitNumber"].includes(field));
  if (!isCorrection) requireNotEnded(provider, now);
  const after = { ...before, ...changes };
  if (changes.startsAt !== undefined || changes.endsAt !== undefined) requireDatesInOrder(after);
  if (typeof changes.endsAt === "number" && changes.endsAt <= now)
    await requireEndAfterAdding(write, provider, changes.endsAt);
  await requireKnownKeys(tx, after.jurisdictions, before.jurisdictions);
  if (checksName && !isSameName(before.name, after.name)) await requireOwnName(write, provider.id, after.name);
  if (changes.mdsId === null) throw badField("mdsId", "can be corrected, but not taken away");

  if (changes.mdsId) await moveToMdsId(write, actor, provider, changes.mdsId);
  const id = changes.mdsId ?? provider.id;
  const servesMore = !covers(before.jurisdictions, after.jurisdictions);
  const data = {
    ...permitOf(after),
    ...(servesMore && owingWelcome(write)),
    name: after.name,
    jurisdictions: storeReach(after.jurisdictions),
  };
  const changed = providerOf(await tx.provider.update({ where: { id }, data }));
  if (changes.contacts) await storeContacts(write, actor, id, changes.contacts);
  if (changes.jurisdictions) await revokeStrandedTokens(write, changed);
  write.touch("settings");
  // Whoever withdraws their own jurisdiction must still find that in their activity.
  const subject = subjectOfProvider({ ...changed, jurisdictions: actor.jurisdictions ?? changed.jurisdictions });
  write.audit("provider", "update", subject, changeDetail(before, after));
}

/** A token that is limited to where the provider no longer serves must not work again if it returns there. */
async function revokeStrandedTokens({ tx, now }: Write, provider: Provider): Promise<void> {
  const tokens = await tx.token.findMany({ where: { providerId: provider.id, revokedAt: null } });
  const stranded = tokens.filter(({ jurisdictions }) => !servesAnyOf(provider, parseReach(jurisdictions)));
  await tx.token.updateMany({ where: { id: { in: stranded.map(({ id }) => id) } }, data: { revokedAt: now } });
}

/** Ends it now. Its name, notices and receipts stay, because a fine may rest on them. */
export async function endPermit(write: Write, actor: Actor, provider: Provider): Promise<void> {
  const { tx, now } = write;
  permitManaging(actor, provider);
  if (hasEnded(provider, now)) throw new Refusal("not_found", `The permit of ${provider.name} has already ended.`);
  await tx.provider.updateMany({ where: { id: provider.id }, data: { endsAt: now, isClosed: true } });
  await withdrawCredentials(write, { ...provider, endsAt: now });
  write.touch("settings");
  write.audit("provider", "end-permit", subjectOfProvider(provider), changeDetail(provider, { endsAt: now }));
}

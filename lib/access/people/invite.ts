import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { insertUser } from "@/lib/access/add-user";
import { issueLink, LINK_LIFETIMES } from "@/lib/access/one-time-links";
import { emailSchema, roleSchema } from "@/lib/access/person-input";
import { permitCovering, reachSchema, requireKnownKeys, storeReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import type { UserRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type Person, personOf, requireManagedUser, subjectOf } from "./person";

export interface PersonalLink {
  person: Person;
  url: string;
  expiresAt: number;
  canBeMailed: boolean;
}

const inputSchema = z.object({
  email: emailSchema,
  name: nameSchema,
  role: roleSchema,
  jurisdictions: reachSchema.default(null),
});

/** Adds a person who cannot sign in until they use the link. */
export async function invitePerson(app: App, actor: Actor, input: unknown): Promise<PersonalLink> {
  permit(actor, "people:manage");
  const { jurisdictions, ...fields } = parseOrRefuse(inputSchema, input);
  permitCovering(actor, jurisdictions, "That access");
  return app.db.write(actor, async (write) => {
    await requireKnownKeys(write.tx, jurisdictions);
    const stored = { ...fields, id: randomUUID(), passwordHash: null, jurisdictions: storeReach(jurisdictions) };
    return replaceLink(app, write, actor, await insertUser(write, stored));
  });
}

/** A fresh invitation for someone who has not joined yet, and otherwise a reset link. */
export async function issuePersonalLink(app: App, actor: Actor, id: unknown): Promise<PersonalLink> {
  permit(actor, "people:manage");
  return app.db.write(actor, async (write) => {
    const user = await requireManagedUser(write.tx, actor, id);
    if (user.disabledAt !== null) throw new Refusal("conflict", `${user.name} is disabled. Enable them first.`);
    write.audit("person", "issue-link", subjectOf(user));
    return replaceLink(app, write, actor, user);
  });
}

async function replaceLink(app: App, write: Write, issuer: Actor, user: UserRow): Promise<PersonalLink> {
  const person = personOf(user);
  const purpose = person.status === "invited" ? "invite" : "reset";
  await write.tx.oneTimeLink.deleteMany({ where: { userId: user.id } });
  const secret = await issueLink(write, purpose, user.id, issuer.jurisdictions);
  return {
    person,
    url: `${originOf(app.config)}/welcome?token=${secret}`,
    expiresAt: write.now + LINK_LIFETIMES[purpose],
    canBeMailed: app.config.mail !== undefined,
  };
}

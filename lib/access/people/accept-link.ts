import { z } from "zod";
import { findLink } from "@/lib/access/one-time-links";
import { hashPassword } from "@/lib/access/passwords";
import { passwordSchema } from "@/lib/access/person-input";
import { storeReach } from "@/lib/access/reach";
import { storePassword } from "@/lib/access/reset-password";
import type { App } from "@/lib/app";
import type { Tables, UserRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import { limitOfLink, type Person, personOf, subjectOf } from "./person";

export interface LinkedUser {
  user: UserRow;
  /** The jurisdictions that the link gives, where the person has more. */
  limit: string[] | undefined;
}

export async function linkedUser(tables: Tables, secret: string, now: number): Promise<LinkedUser | null> {
  const link = await findLink(tables, secret, now);
  if (!link?.userId) return null;
  const user = await tables.user.findFirst({ where: { id: link.userId, disabledAt: null } });
  if (!user) return null;
  const limit = limitOfLink(link, personOf(user));
  return limit?.length === 0 ? null : { user, limit };
}

/** Whoever joins by a link has no more than its issuer could give. */
export async function keepToLimit(write: Write, { user, limit }: LinkedUser): Promise<void> {
  if (!limit) return;
  const limited = await write.tx.user.update({ where: { id: user.id }, data: { jurisdictions: storeReach(limit) } });
  write.audit("person", "limit-to-link", subjectOf(limited), changeDetail(personOf(user), { jurisdictions: limit }));
}

/** Whom an invitation or reset link is for, or null if it no longer works. Looking does not use it up. */
export async function readLink(app: App, secret: string): Promise<Person | null> {
  const linked = await linkedUser(app.db.read, secret, app.now());
  if (!linked) return null;
  const person = personOf(linked.user);
  return { ...person, jurisdictions: linked.limit ?? person.jurisdictions };
}

const inputSchema = z.object({ secret: z.string(), password: passwordSchema });

/** Sets the password of the link's person, and uses the link up. */
export async function acceptLink(app: App, input: unknown): Promise<void> {
  const { secret, password } = parseOrRefuse(inputSchema, input);
  const requireLinked = async (tables: Tables): Promise<LinkedUser> => {
    const linked = await linkedUser(tables, secret, app.now());
    if (linked) return linked;
    throw new Refusal("forbidden", "This link is wrong, out of date or already used. Ask an admin for a new one.");
  };
  const { id, name } = (await requireLinked(app.db.read)).user;
  const passwordHash = await hashPassword(password);
  await app.db.write({ kind: "user", id, name }, async (write) => {
    const linked = await requireLinked(write.tx);
    const { user } = linked;
    await storePassword(write, user, passwordHash, personOf(user).status === "invited" ? "join" : "reset-password");
    await keepToLimit(write, linked);
  });
}

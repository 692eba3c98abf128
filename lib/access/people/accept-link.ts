import { z } from "zod";
import { findLink } from "@/lib/access/one-time-links";
import { hashPassword } from "@/lib/access/passwords";
import { passwordSchema } from "@/lib/access/person-input";
import { storePassword } from "@/lib/access/reset-password";
import type { App } from "@/lib/app";
import type { Tables, UserRow } from "@/lib/db/rows";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type Person, personOf } from "./person";

export async function linkedUser(tables: Tables, secret: string, now: number): Promise<UserRow | null> {
  const userId = (await findLink(tables, secret, now))?.userId;
  return userId ? tables.user.findFirst({ where: { id: userId, disabledAt: null } }) : null;
}

/** Whom an invitation or reset link is for, or null if it no longer works. Looking does not use it up. */
export async function readLink(app: App, secret: string): Promise<Person | null> {
  const user = await linkedUser(app.db.read, secret, app.now());
  return user && personOf(user);
}

const inputSchema = z.object({ secret: z.string(), password: passwordSchema });

/** Sets the password of the link's person, and uses the link up. */
export async function acceptLink(app: App, input: unknown): Promise<void> {
  const { secret, password } = parseOrRefuse(inputSchema, input);
  const requireUser = async (tables: Tables): Promise<UserRow> => {
    const user = await linkedUser(tables, secret, app.now());
    if (user) return user;
    throw new Refusal("forbidden", "This link is wrong, out of date or already used. Ask an admin for a new one.");
  };
  const { id, name } = await requireUser(app.db.read);
  const passwordHash = await hashPassword(password);
  await app.db.write({ kind: "user", id, name }, async (write) => {
    const user = await requireUser(write.tx);
    await storePassword(write, user, passwordHash, personOf(user).status === "invited" ? "join" : "reset-password");
  });
}

import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, COMMAND_LINE } from "@/lib/access/actor";
import { insertUser } from "@/lib/access/add-user";
import { findLink, issueLink } from "@/lib/access/one-time-links";
import { hashPassword } from "@/lib/access/passwords";
import { emailSchema, passwordSchema } from "@/lib/access/person-input";
import { actorOfUser } from "@/lib/access/user-actor";
import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import type { Tables } from "@/lib/db/rows";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { markAsSample } from "./sample-mark";
import { settingsSchema } from "./schema";
import { storeSettings } from "./update";

const setUpSchema = settingsSchema
  .pick({ agencyName: true, timeZone: true, units: true, currency: true, homeView: true })
  .extend({
    locale: settingsSchema.shape.locale.optional(),
    secret: z.string(),
    name: nameSchema,
    email: emailSchema,
    password: passwordSchema,
    sample: z.boolean().default(false),
  });

async function hasAdmin(tables: Tables): Promise<boolean> {
  return (await tables.user.count({ where: { role: "admin" } })) > 0;
}

export async function needsSetUp(app: App): Promise<boolean> {
  return !(await hasAdmin(app.db.read));
}

/** The address that makes the first admin, or null when there is one. */
export async function issueSetUpLink(app: App): Promise<string | null> {
  if (!(await needsSetUp(app))) return null;
  const secret = await app.db.write(COMMAND_LINE, (write) => {
    write.audit("settings", "issue-set-up-link", { id: "set-up", name: "Set-up link" });
    return issueLink(write, "setup", null);
  });
  return `${originOf(app.config)}/setup?token=${secret}`;
}

export async function isSetUpSecret(app: App, secret: string, tables: Tables = app.db.read): Promise<boolean> {
  return (await findLink(tables, secret, app.now()))?.purpose === "setup" && !(await hasAdmin(tables));
}

/** Makes the first admin and stores the agency's settings. */
export async function setUp(app: App, input: unknown): Promise<{ admin: Actor; sample: boolean }> {
  const { secret, name, email, password, sample, ...settings } = parseOrRefuse(setUpSchema, input);
  const permitSetUp = async (tables: Tables): Promise<void> => {
    if (await isSetUpSecret(app, secret, tables)) return;
    throw new Refusal("forbidden", "This set-up link is wrong, out of date or already used.");
  };
  await permitSetUp(app.db.read);
  const passwordHash = await hashPassword(password);
  const id = randomUUID();
  return app.db.write({ kind: "user", id, name }, async (write) => {
    await permitSetUp(write.tx);
    await write.tx.oneTimeLink.deleteMany({ where: { purpose: "setup" } });
    const user = await insertUser(write, { id, email, name, role: "admin", passwordHash });
    await storeSettings(write, settings);
    if (sample) markAsSample(write);
    return { admin: actorOfUser(user), sample };
  });
}

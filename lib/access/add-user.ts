import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { App } from "@/lib/app";
import type { UserRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type Actor, permit, permitReach } from "./actor";
import { hashPassword } from "./passwords";
import { subjectOf } from "./people/person";
import { emailSchema, passwordSchema, roleSchema } from "./person-input";
import { parseReach } from "./reach";

const inputSchema = z.object({
  email: emailSchema,
  name: nameSchema.optional(),
  role: roleSchema,
  password: passwordSchema,
});

export async function addUser(app: App, actor: Actor, input: unknown): Promise<UserRow> {
  permit(actor, "people:manage");
  permitReach(actor, null, "A person with no limits");
  const { password, email, name = email, role } = parseOrRefuse(inputSchema, input);
  const passwordHash = await hashPassword(password);
  return app.db.write(actor, (write) => insertUser(write, { id: randomUUID(), email, name, role, passwordHash }));
}

export async function requireFreeEmail({ tx }: Write, email: string): Promise<void> {
  if (!(await tx.user.findUnique({ where: { email } }))) return;
  const problem = `email: ${email} already has an account`;
  throw new Refusal("conflict", problem, [problem]);
}

export async function insertUser(
  write: Write,
  fields: Pick<UserRow, "id" | "email" | "name" | "role" | "passwordHash"> & Partial<UserRow>,
): Promise<UserRow> {
  await requireFreeEmail(write, fields.email);
  const user = await write.tx.user.create({ data: { ...fields, createdAt: write.now } });
  const detail = { email: user.email, role: user.role, jurisdictions: parseReach(user.jurisdictions) };
  write.audit("person", user.passwordHash ? "create" : "invite", subjectOf(user), detail);
  return user;
}

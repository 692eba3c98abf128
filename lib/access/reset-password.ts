import { z } from "zod";
import type { App } from "@/lib/app";
import type { UserRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { parseOrRefuse } from "@/lib/refusal";
import { type Actor, permit, permitReach } from "./actor";
import { hashPassword } from "./passwords";
import { requireUserByEmail, subjectOf } from "./people/person";
import { emailSchema, passwordSchema } from "./person-input";
import { forgetFailures } from "./throttle";

const inputSchema = z.object({ email: emailSchema, password: passwordSchema });

/** Sets someone's password outright, and ends their sign-ins. */
export async function resetPassword(app: App, actor: Actor, input: unknown): Promise<void> {
  permit(actor, "people:manage");
  permitReach(actor, null, "Setting a password outright");
  const { email, password } = parseOrRefuse(inputSchema, input);
  const passwordHash = await hashPassword(password);
  await app.db.write(actor, async (write) => {
    await storePassword(write, await requireUserByEmail(write.tx, email), passwordHash, "reset-password");
  });
}

/** A new password ends the person's sign-ins, their links and any wait after failed attempts. */
export async function storePassword(write: Write, user: UserRow, passwordHash: string, action: string): Promise<void> {
  await write.tx.user.update({ where: { id: user.id }, data: { passwordHash, sessionVersion: { increment: 1 } } });
  await write.tx.oneTimeLink.deleteMany({ where: { userId: user.id } });
  await forgetFailures(write, user.email);
  write.audit("person", action, subjectOf(user));
}

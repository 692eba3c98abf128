import { z } from "zod";
import type { App } from "@/lib/app";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type Actor, permit, permitReach } from "./actor";
import { hashPassword } from "./passwords";
import { emailSchema, passwordSchema } from "./person-input";

const inputSchema = z.object({ email: emailSchema, password: passwordSchema });

/** Sets someone's password outright, and ends their sign-ins. */
export async function resetPassword(app: App, actor: Actor, input: unknown): Promise<void> {
  permit(actor, "people:manage");
  permitReach(actor, null, "Setting a password outright");
  const { email, password } = parseOrRefuse(inputSchema, input);
  const passwordHash = await hashPassword(password);
  await app.db.write(actor, async (write) => {
    const user = await write.tx.user.findUnique({ where: { email } });
    if (!user) throw new Refusal("not_found", `Nobody has the email ${email}.`);
    await write.tx.user.update({ where: { email }, data: { passwordHash, sessionVersion: { increment: 1 } } });
    write.audit("person", "reset-password", user);
  });
}

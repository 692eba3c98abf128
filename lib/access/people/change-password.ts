import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { hashPassword } from "@/lib/access/passwords";
import { passwordSchema } from "@/lib/access/person-input";
import { storePassword } from "@/lib/access/reset-password";
import { signIn } from "@/lib/access/sign-in";
import type { App } from "@/lib/app";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { readOwnAccount } from "./person";

const inputSchema = z.object({ current: z.string(), password: passwordSchema });

/** Changes the actor's own password, which ends all of their sign-ins. */
export async function changePassword(app: App, actor: Actor, input: unknown, client?: string | null): Promise<void> {
  const { current, password } = parseOrRefuse(inputSchema, input);
  // As a sign-in, so that guessing from an unattended browser is slowed too.
  const user = await signIn(app, (await readOwnAccount(app, actor)).email, current, client);
  if (!user) throw badField("current", "is not your password");
  const passwordHash = await hashPassword(password);
  await app.db.write(actor, async (write) => {
    if ((await write.tx.user.count({ where: { id: user.id, sessionVersion: user.sessionVersion } })) === 0) {
      throw new Refusal("unauthorized", "Your sign-in has ended. Sign in again to go on.");
    }
    await storePassword(write, user, passwordHash, "change-password");
  });
}

import type { App } from "@/lib/app";
import type { UserRow } from "@/lib/db/rows";
import { passwordMatches } from "./passwords";
import { emailSchema } from "./person-input";

/** The person with this email and password, or null, with no hint of which was wrong. */
export async function signIn(app: App, email: string, password: string): Promise<UserRow | null> {
  const address = emailSchema.safeParse(email);
  const user = address.success ? await app.db.read.user.findUnique({ where: { email: address.data } }) : null;
  const matches = await passwordMatches(user?.passwordHash, password);
  return matches && user?.disabledAt === null ? user : null;
}

import type { App } from "@/lib/app";
import type { UserRow } from "@/lib/db/rows";
import { passwordMatches } from "./passwords";
import { emailSchema } from "./person-input";
import { throttled } from "./throttle";

/** The server sets this to the client's address, whatever the request held. */
export const CLIENT_HEADER = "x-zonebook-client";

/** The person with this email and password, or null, with no hint of which was wrong. Refuses after repeated failures. */
export function signIn(app: App, email: string, password: string, client?: string | null): Promise<UserRow | null> {
  const address = emailSchema.safeParse(email).data ?? "";
  return throttled(app, address, client, async () => {
    const user = await app.db.read.user.findUnique({ where: { email: address } });
    const matches = await passwordMatches(user?.passwordHash, password);
    return matches && user?.disabledAt === null ? user : null;
  });
}

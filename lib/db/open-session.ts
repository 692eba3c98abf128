import { cannotOpen } from "./faults";
import { postgresSession } from "./postgres-session";
import type { Session } from "./session";
import { sqliteSession } from "./sqlite-session";
import type { DatabaseTarget } from "./target";

export function openSession(target: DatabaseTarget): Promise<Session> {
  const opening = target.engine === "sqlite" ? sqliteSession(target.file) : postgresSession(target.url);
  return opening.catch((error) => Promise.reject(cannotOpen(target, error)));
}

export async function withSession<Result>(
  target: DatabaseTarget,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const session = await openSession(target);
  return work(session).finally(() => session.close());
}

import { type Actor, can, reaches } from "@/lib/access/actor";
import { ROLE_PERMISSIONS } from "@/lib/access/permissions";
import { actorOfUser } from "@/lib/access/user-actor";
import type { App } from "@/lib/app";
import { HOUR } from "@/lib/clock";
import type { SourceRow, SourceWatchRow, Tables } from "@/lib/db/rows";
import { SERVER } from "@/lib/db/write";
import { log } from "@/lib/log";
import { toMdsText } from "@/lib/mds/values";
import { isRefusal, Refusal } from "@/lib/refusal";
import { takeEdition } from "../sources/take-edition";
import { RHYTHMS, type Rhythm } from "./rhythms";
import { type Found, tellOfEdition, tellOfFailure } from "./tell-staff";

/** One failure in the night is no news. Until there are this many, it is tried again every hour. */
const FAILURES_WORTH_TELLING = 3;

/**
 * A watch does what the person who set it could do today, but publish. What it prepares is that person's work, or whoever
 * controls an address could publish its contents without a second person.
 */
async function actorOf(tables: Tables, watch: SourceWatchRow, source: SourceRow): Promise<Actor> {
  const paused = (reason: string): Refusal => new Refusal("forbidden", `${reason} Restart the watch to go on.`);
  if (watch.address !== source.address) throw paused("Its address has changed since the watch was set.");
  const user = await tables.user.findFirst({ where: { id: watch.userId, disabledAt: null } });
  const person = user && actorOfUser(user);
  if (!person || !can(person, "geographies:write") || !reaches(person, source.jurisdictionKey)) {
    throw paused("The person who set the watch may no longer import this source.");
  }
  const permissions = ROLE_PERMISSIONS.planner.filter((permission) => can(person, permission));
  return { ...person, name: `${person.name}’s watch`, role: "planner", permissions };
}

/** Undefined if the address holds nothing that is not published or waiting already. */
async function look(
  app: App,
  watch: SourceWatchRow,
  source: SourceRow,
  signal?: AbortSignal,
): Promise<Found | undefined> {
  const actor = await actorOf(app.db.read, watch, source);
  const earlier =
    source.proposalId &&
    (await app.db.read.proposal.findUnique({ where: { id: source.proposalId }, select: { stage: true } }));
  const choices = { onlyIfChanged: true, onlyIfWhole: true };
  const report = await takeEdition(app, actor, source.id, { choices }, { signal });
  const [question] = "questions" in report ? report.questions : [];
  if (question) throw new Refusal("bad_param", `Its new edition needs an answer. ${question.message}`);
  const { edition, proposalId, notes } = report;
  const waited = Boolean(earlier && earlier.stage !== "published");
  return edition?.differs ? { edition, proposalId, notes, waited } : undefined;
}

/**
 * Reads a watched address, and prepares its edition if that differs. A failure is kept beside the watch, and changes
 * nothing else. `watch` is the row as it was leased.
 */
export async function checkSource(app: App, watch: SourceWatchRow, signal?: AbortSignal): Promise<void> {
  const { sourceId, dueAt } = watch;
  const source = await app.db.read.source.findUnique({ where: { id: sourceId } });
  if (!source) return;
  const triedAt = app.now();
  let found: Found | undefined;
  let problem: string | null = null;
  try {
    found = await look(app, watch, source, signal);
  } catch (err) {
    // The lease runs out, and the next instance to run checks again.
    if (signal?.aborted) return;
    if (!isRefusal(err)) log.error({ err, sourceId }, "could not check a source");
    problem = isRefusal(err) ? toMdsText(err.message) : "The check failed. The server's log says why.";
  }

  const failures = problem === null ? 0 : watch.failures + 1;
  const isRetried = failures > 0 && failures < FAILURES_WORTH_TELLING;
  const wait = isRetried ? HOUR : RHYTHMS[failures > 0 ? "day" : (watch.every as Rhythm)].period;
  await app.db.write(SERVER, async (write) => {
    const { sourceWatch } = write.tx;
    // With another due date, someone has set the watch anew meanwhile.
    const { count } = await sourceWatch.updateMany({
      where: { sourceId, dueAt },
      data: { triedAt, problem, failures, dueAt: triedAt + wait, isLeased: false },
    });
    if (found) {
      await sourceWatch.updateMany({ where: { sourceId }, data: { summary: found.edition.summary } });
      await tellOfEdition(app, write, source, found);
    }
    if (problem && count > 0 && failures === FAILURES_WORTH_TELLING) await tellOfFailure(app, write, source, problem);
  });
}

import { type Actor, permitReach } from "@/lib/access/actor";
import type { Prisma, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { workedOn } from "@/lib/lifecycle/draft-columns";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import type { NamedDates, NamedDatesById } from "@/lib/timeline/named-dates";
import { noSuchNamedDates } from "@/lib/timeline/plan-named-dates";
import { byName } from "@/lib/words/text";

function fromRow({ id, name, jurisdictionKey, days }: Prisma.NamedDatesGetPayload<object>): NamedDates {
  return { id, name, jurisdictionKey, ...JSON.parse(days) };
}

export function daysColumn({ weekdays, terms, holidays, singles }: NamedDates): string {
  return JSON.stringify({ weekdays, terms, holidays, singles });
}

/** All named dates by id, in order of name. */
export async function readNamedDates(tables: Tables): Promise<NamedDatesById> {
  const rows = await tables.namedDates.findMany({ orderBy: { id: "asc" } });
  rows.sort(byName);
  return new Map(rows.map((row) => [row.id, fromRow(row)]));
}

async function findNamedDates(tables: Tables, givenId: unknown): Promise<NamedDates> {
  const id = parseOrRefuse(uuidSchema, givenId, "named_dates");
  const row = await tables.namedDates.findUnique({ where: { id } });
  if (!row) throw noSuchNamedDates(id);
  return fromRow(row);
}

/** Named dates that exist, and that the actor may change. */
export async function requireNamedDates(tables: Tables, actor: Actor, givenId: unknown): Promise<NamedDates> {
  const dates = await findNamedDates(tables, givenId);
  permitReach(actor, dates.jurisdictionKey, "This list of dates");
  return dates;
}

/** Someone limited to some jurisdictions may use their named dates and the whole agency's, but not another's. */
export async function requireUsableDates(tables: Tables, actor: Actor, givenId: unknown): Promise<NamedDates> {
  const dates = await findNamedDates(tables, givenId);
  if (dates.jurisdictionKey !== null) permitReach(actor, dates.jurisdictionKey, "This list of dates");
  return dates;
}

/** For a draft, which may name none. */
export async function permitDates(tables: Tables, actor: Actor, id: string | undefined): Promise<void> {
  if (id) await requireUsableDates(tables, actor, id);
}

/** No two of one jurisdiction have the same name, whatever the case. */
export async function requireFreeName({ tx }: Write, { id, name, jurisdictionKey }: NamedDates): Promise<void> {
  const others = await tx.namedDates.findMany({ where: { jurisdictionKey, id: { not: id } }, select: { name: true } });
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
    throw badField("name", `there are dates called “${name}” already`);
}

/** The filter for the drafts that apply on these dates. */
export function draftsOnDates(id: string): Prisma.PolicyWhereInput {
  return { stage: UNPUBLISHED, timeline: { contains: `"datesId":"${id}"` } };
}

/** Writes the days of named dates. The caller has seen to their published policies. */
export async function storeDays({ tx }: Write, actor: Actor, dates: NamedDates): Promise<void> {
  await tx.namedDates.updateMany({ where: { id: dates.id }, data: { days: daysColumn(dates) } });
  // A draft that names them now means something else. Whoever did that has worked on it.
  const select = { id: true, revision: true, authorIds: true };
  for (const draft of await tx.policy.findMany({ where: draftsOnDates(dates.id), select })) {
    await tx.policy.updateMany({ where: { id: draft.id }, data: workedOn(draft, actor) });
  }
}

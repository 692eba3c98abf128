import { setImmediate as yieldTurn } from "node:timers/promises";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { AuditEventRow, Prisma } from "@/lib/db/rows";
import { textSchema } from "@/lib/mds/values";
import { hostOnly } from "@/lib/outbound/address";
import { parseOrRefuse } from "@/lib/refusal";
import { searchFor } from "./search";
import type { ActivityEvent } from "./words";

const timeSchema = z
  .string()
  .regex(/^\d{1,15}$/, "must be an integer of milliseconds since 1970")
  .transform(Number);

const filterSchema = z
  .object({
    q: textSchema,
    kind: textSchema,
    actor: textSchema,
    jurisdiction: textSchema,
    from: timeSchema,
    to: timeSchema,
    /** The `next` of the page before. */
    after: z.string().regex(/^\d{1,15}-\d{1,9}$/, "must be the value of next from an earlier page"),
  })
  .partial();

const WEBHOOK_ACTIONS = ["add-webhook", "remove-webhook", "send-again"];
const PAGE_SIZE = 100;
/** The first read is of a page and one more, which is all that most requests need. */
const FIRST_ROWS = PAGE_SIZE + 1;
const ROWS_AT_ONCE = 500;

const cursorOf = ({ at, position }: { at: number; position: number }): string => `${at}-${position}`;

function eventOf({ clockResets: _, ...row }: AuditEventRow): ActivityEvent {
  const detail = JSON.parse(row.detail);
  // Earlier releases recorded a webhook's path, which is often its key, and an event cannot be changed.
  const namesWebhook = WEBHOOK_ACTIONS.includes(row.action) && /^https?:/.test(detail.address);
  return { ...row, detail: namesWebhook ? { ...detail, address: hostOnly(detail.address) } : detail };
}

function withinReach({ jurisdictions }: Actor): Prisma.AuditEventWhereInput {
  return jurisdictions ? { jurisdictionKey: { in: jurisdictions } } : {};
}

async function writtenBefore(app: App, cursor: string): Promise<Prisma.AuditEventWhereInput> {
  const [at = 0, position] = cursor.split("-").map(Number);
  const event = await app.db.read.auditEvent.findFirst({ where: { at }, select: { clockResets: true } });
  const earlier = { at: { lte: at }, OR: [{ at: { lt: at } }, { position: { lt: position } }] };
  if (!event) return earlier;
  const { clockResets } = event;
  // The plain form lets the database start at the cursor in its index.
  if (clockResets === 0) return { clockResets, ...earlier };
  return { OR: [{ clockResets: { lt: clockResets } }, { clockResets, ...earlier }] };
}

/** The matching events within the actor's reach, newest first, a few at a time. It refuses before it is read. */
export function scanActivity(app: App, actor: Actor, query: URLSearchParams): AsyncGenerator<ActivityEvent[]> {
  permit(actor, "activity:read");
  const given = Object.fromEntries([...query].filter(([, value]) => value !== ""));
  const { q = "", kind, actor: actorId, jurisdiction, from, to, after } = parseOrRefuse(filterSchema, given);
  const where = { subjectKind: kind, actorId, jurisdictionKey: jurisdiction, at: { gte: from, lt: to } };
  return (async function* () {
    const matches = await searchFor(app.db.read, q);
    for (let cursor = after; ; await yieldTurn()) {
      const older = cursor ? await writtenBefore(app, cursor) : {};
      const take = cursor === after ? FIRST_ROWS : ROWS_AT_ONCE;
      const rows = await app.db.read.auditEvent.findMany({
        where: { AND: [where, withinReach(actor), older] },
        orderBy: [{ clockResets: "desc" }, { at: "desc" }, { position: "desc" }],
        take,
      });
      yield rows.map(eventOf).filter(matches);
      const last = rows[take - 1];
      if (!last) return;
      cursor = cursorOf(last);
    }
  })();
}

export interface ActivityPage {
  events: ActivityEvent[];
  next?: string;
}

export async function listActivity(app: App, actor: Actor, query: URLSearchParams): Promise<ActivityPage> {
  const events: ActivityEvent[] = [];
  for await (const found of scanActivity(app, actor, query)) {
    events.push(...found);
    if (events.length > PAGE_SIZE) break;
  }
  const last = events.length > PAGE_SIZE ? events[PAGE_SIZE - 1] : undefined;
  return { events: events.slice(0, PAGE_SIZE), next: last && cursorOf(last) };
}

/** Everyone who appears in the trail that the actor sees, for the filter. */
export async function listActors(app: App, actor: Actor): Promise<{ id: string; name: string }[]> {
  permit(actor, "activity:read");
  const rows = await app.db.read.auditEvent.groupBy({
    by: ["actorId", "actorName", "actorKind"],
    where: withinReach(actor),
  });
  const names = new Map(
    rows.map((row) => [row.actorId, row.actorKind === "token" ? `${row.actorName} (token)` : row.actorName]),
  );
  return [...names].map(([id, name]) => ({ id, name })).sort((a, b) => a.name.localeCompare(b.name, "en"));
}

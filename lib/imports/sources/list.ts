import { type Actor, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { unpublishedInReach } from "@/lib/proposals/store";
import { relativesOf } from "@/lib/timeline/zone-graph";
import type { Rhythm } from "../watch/rhythms";
import { linksOf, readLinks } from "./links";
import { readSources, type Source } from "./store";

export interface ListedSource
  extends Pick<Source, "id" | "name" | "address" | "jurisdictionKey" | "readAt" | "zoneCount" | "read"> {
  hasRules: boolean;
  /** The proposal in which its last edition waits. */
  proposal?: { id: string; title: string };
  /** What must be said first of that edition. */
  warning?: string;
  /** Its address is checked for new editions. */
  watch?: {
    every: Rhythm;
    /** The person for whom it acts. */
    person: { id: string; name: string };
    /** A check is due, or under way. */
    isDue: boolean;
    triedAt?: number;
    /** Why the last check failed. */
    problem?: string;
    /** What waits in the proposal, if the watch prepared that. */
    summary?: string;
  };
}

async function readWatches(tables: Tables, now: number): Promise<Map<string, ListedSource["watch"]>> {
  const rows = await tables.sourceWatch.findMany();
  const where = { id: { in: rows.map(({ userId }) => userId) } };
  const people = await tables.user.findMany({ where, select: { id: true, name: true } });
  return new Map(
    rows.map(({ sourceId, userId, every, dueAt, isLeased, triedAt, problem, summary }) => {
      const person = people.find(({ id }) => id === userId) ?? { id: userId, name: "" };
      const last = { triedAt: triedAt ?? undefined, problem: problem ?? undefined, summary: summary ?? undefined };
      return [sourceId, { every: every as Rhythm, person, isDue: isLeased || dueAt <= now, ...last }];
    }),
  );
}

/** The sources within the actor's reach, the latest read first. A file whose drafts were all deleted is none. */
export async function listSources({ db: { read: tables }, now }: App, actor: Actor): Promise<ListedSource[]> {
  permit(actor, "geographies:read:unpublished");
  const owners = [
    ...(await tables.sourceLink.groupBy({ by: ["sourceId"] })),
    ...(await tables.sourceRule.groupBy({ by: ["sourceId"], where: { kind: "policy" } })),
  ];
  const linked = new Set(owners.map(({ sourceId }) => sourceId));
  const sources = (await readSources(tables, actor)).filter(({ id, address }) => address !== null || linked.has(id));
  const proposalIds = sources.flatMap(({ proposalId }) => proposalId ?? []);
  const waiting = await unpublishedInReach(tables, actor, { named: true, id: { in: proposalIds } });
  const watches = await readWatches(tables, now());
  return sources.map(({ id, name, address, jurisdictionKey, readAt, zoneCount, read, ...source }) => {
    const row = waiting.find((each) => each.row.id === source.proposalId)?.row;
    const proposal = row && { id: row.id, title: row.title };
    const warning = (proposal && source.warning) ?? undefined;
    const hasRules = source.rules !== null;
    const stored = watches.get(id);
    const watch = stored && { ...stored, summary: proposal && stored.summary };
    return { id, name, address, jurisdictionKey, readAt, zoneCount, read, hasRules, proposal, warning, watch };
  });
}

/** The watched sources within the actor's reach whose check fails, or whose new edition waits. Those with a warning are first. */
export async function sourcesNeedingAttention(app: App, actor: Actor): Promise<ListedSource[]> {
  const sources = (await listSources(app, actor)).filter(({ watch, proposal }) => watch && (watch.problem || proposal));
  return sources.sort((one, other) => Number(Boolean(other.warning)) - Number(Boolean(one.warning)));
}

/** The source that a zone came from, also by way of its earlier versions, if that is within the actor's reach. */
export async function sourceOfZone(
  app: App,
  actor: Actor,
  zoneId: string,
): Promise<Pick<Source, "id" | "name" | "address"> | undefined> {
  permit(actor, "geographies:read:unpublished");
  const { graph } = await currentZoneCatalog(app);
  const [link] = linksOf(graph, await readLinks(app.db.read, [...relativesOf(graph, [zoneId])]), zoneId);
  const row = link && (await app.db.read.source.findUnique({ where: { id: link.sourceId } }));
  return row && reaches(actor, row.jurisdictionKey) ? { id: row.id, name: row.name, address: row.address } : undefined;
}

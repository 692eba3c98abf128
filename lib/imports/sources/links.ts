import { inBatches } from "@/lib/db/batches";
import type { Prisma, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import type { ZoneGraph } from "@/lib/timeline/zone-graph";

/** The `SourceLink` model says what each field means. */
export interface Link extends Omit<Prisma.SourceLinkGetPayload<object>, "attributes"> {
  attributes: Record<string, string>;
}

/** By zone: every link, or those of some zones. */
export async function readLinks(tables: Tables, zoneIds?: string[]): Promise<Map<string, Link>> {
  const ids = zoneIds ?? (await tables.sourceLink.findMany({ select: { zoneId: true } })).map(({ zoneId }) => zoneId);
  const links = await inBatches(ids, async (batch) => {
    const rows = await tables.sourceLink.findMany({ where: { zoneId: { in: batch } } });
    return rows.map((row): Link => ({ ...row, attributes: JSON.parse(row.attributes) }));
  });
  return new Map(links.map((link) => [link.zoneId, link]));
}

/** Each takes the place of its zone's earlier link, if that is among `stored`. */
export async function storeLinks(write: Write, links: Link[], stored: Map<string, Link>): Promise<void> {
  await inBatches(
    links.map(({ zoneId }) => zoneId).filter((id) => stored.has(id)),
    async (batch) => [await write.tx.sourceLink.deleteMany({ where: { zoneId: { in: batch } } })],
  );
  await write.insert(
    "SourceLink",
    links.map((link) => ({ ...link, attributes: JSON.stringify(link.attributes) })),
  );
}

/**
 * The links of the features that a zone stands for: its own, or else those of the zones that it replaces or repeats.
 * So they follow every new version, however it was made.
 *
 *   a ━━━┓
 *        ┣━ merged (a, b) ━┳━ part (a, b)
 *   b ━━━┛                 ┗━ part (a, b)
 */
export function linksOf(graph: ZoneGraph, links: Map<string, Link>, zoneId: string): Link[] {
  const found = new Map<string, Link>();
  const line = new Set([zoneId]);
  for (const id of line) {
    const link = links.get(id);
    const zone = graph.get(id);
    if (link) found.set(link.featureId, found.get(link.featureId) ?? link);
    else for (const earlier of zone?.copyOf ? [zone.copyOf] : (zone?.prevIds ?? [])) line.add(earlier);
  }
  return [...found.values()];
}

import { setImmediate as yieldTurn } from "node:timers/promises";
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, fileStem } from "@/lib/formats/export-formats";
import type { Properties } from "@/lib/geometry/types";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { idsSchema } from "@/lib/lifecycle/guards";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { zoneOf } from "./catalog";
import { lightRows, shapeTexts } from "./columns";
import { currentCatalog } from "./current-catalog";
import { permitReading } from "./read";
import type { Zone } from "./zone";

const inputSchema = z.object({
  format: z.enum(EXPORT_FORMAT_NAMES, `must be one of ${EXPORT_FORMAT_NAMES.join(", ")}`).default("geojson"),
  /** Left out: every published geography. */
  ids: idsSchema.optional(),
  status: z.enum(["scheduled", "live", "superseded", "retired"]).optional(),
});

export interface Download {
  fileName: string;
  mediaType: string;
  bytes: Uint8Array;
}

const MOST_WAITING = 20;
const PAGE_SIZE = 100;
const queue = { waiting: 0, last: Promise.resolve() as Promise<unknown> };

/** Anyone may ask for an export, so they take turns and leave the other job slots to staff. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  if (queue.waiting >= MOST_WAITING)
    throw new Refusal("too_many_requests", "Many downloads are being made. Try again in a moment.");
  queue.waiting += 1;
  const result = queue.last.then(work).finally(() => {
    queue.waiting -= 1;
  });
  queue.last = result.then(
    () => undefined,
    () => undefined,
  );
  return result;
}

function attributesOf(zone: Zone): Properties {
  const iso = (date: number | null): string | null => (date === null ? null : new Date(date).toISOString());
  return {
    name: zone.name,
    geography_id: zone.id,
    geography_type: zone.type,
    description: zone.description,
    status: zone.status,
    published_date: iso(zone.publishedDate),
    effective_date: iso(zone.effectiveDate),
    retire_date: iso(zone.retireDate),
    prev_geographies: zone.prevIds.join(" ") || null,
  };
}

/** One geography, some or all, as a file. To the public (a null actor) a draft does not exist. */
export async function exportGeographies(
  app: App,
  actor: Actor | null,
  input: unknown,
  options: JobOptions = {},
): Promise<Download> {
  const { format, ids, status } = parseOrRefuse(inputSchema, input, "query");
  await permitReading(app, actor, ids ?? []);
  const catalog = await currentCatalog(app);
  const draftRows = await lightRows(app.db.read, ids?.filter((id) => !catalog.has(id)) ?? []);
  const drafts = new Map(draftRows.map((row) => [row.id, zoneOf(row, app.now())]));
  const zones = (ids ?? [...catalog.keys()])
    .flatMap((id) => catalog.get(id) ?? drafts.get(id) ?? [])
    .filter((zone) => !status || zone.status === status);
  const title = (ids?.length === 1 && zones[0]?.name) || "Zones";

  const bytes = await inTurn(async () => {
    if (options.signal?.aborted) throw new Refusal("bad_param", "The download was cancelled.");
    const geographies = [];
    // In pages, because SQLite's driver holds the thread for as long as a query takes.
    for (let start = 0; start < zones.length; start += PAGE_SIZE) {
      const page = zones.slice(start, start + PAGE_SIZE);
      const shapes = await shapeTexts(
        app.db.read,
        page.map(({ id }) => id),
      );
      for (const zone of page) {
        const shape = shapes.get(zone.id);
        if (shape) geographies.push({ attributes: attributesOf(zone), shape });
      }
      await yieldTurn();
    }
    return runJob("export", { format, title, geographies }, options);
  });
  const { extension, mediaType } = EXPORT_FORMATS[format];
  return { fileName: `${fileStem(title)}.${extension}`, mediaType, bytes };
}

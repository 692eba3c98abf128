import { setImmediate as yieldTurn } from "node:timers/promises";
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Download } from "@/lib/formats/download";
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, fileStem } from "@/lib/formats/export-formats";
import type { Attributes } from "@/lib/gis/features";
import { idsOf } from "@/lib/group-by";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { cancelled } from "@/lib/jobs/turns";
import { lightRows, shapeTexts } from "@/lib/lifecycle/geography-columns";
import { idsSchema } from "@/lib/lifecycle/guards";
import { parseOrRefuse } from "@/lib/refusal";
import { currentZoneCatalog, zoneOf } from "./catalog";
import { permitReading } from "./read";
import type { Zone } from "./zone";

const inputSchema = z.object({
  format: z.enum(EXPORT_FORMAT_NAMES, `must be one of ${EXPORT_FORMAT_NAMES.join(", ")}`).default("geojson"),
  /** Left out: every published geography. */
  ids: idsSchema.optional(),
  status: z.enum(["scheduled", "live", "superseded", "retired"]).optional(),
});

const PAGE_SIZE = 100;

/** A zone's fields under their MDS names, as columns. */
export function attributesOf(zone: Zone): Attributes {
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
  moreAttributes?: (zone: Zone) => Attributes,
): Promise<Download> {
  const { format, ids, status } = parseOrRefuse(inputSchema, input, "query");
  await permitReading(app, actor, ids ?? []);
  const catalog = await currentZoneCatalog(app);
  const draftRows = await lightRows(app.db.read, ids?.filter((id) => !catalog.has(id)) ?? []);
  const drafts = new Map(draftRows.map((row) => [row.id, zoneOf(row, app.now())]));
  const zones = (ids ?? [...catalog.keys()])
    .flatMap((id) => catalog.get(id) ?? drafts.get(id) ?? [])
    .filter((zone) => !status || zone.status === status);
  const title = (ids?.length === 1 && zones[0]?.name) || "Zones";

  const write = async (jobOptions: JobOptions): Promise<Uint8Array> => {
    const geographies = [];
    // In pages, because SQLite's driver holds the thread for as long as a query takes.
    for (let start = 0; start < zones.length; start += PAGE_SIZE) {
      if (jobOptions.signal?.aborted) throw cancelled();
      const page = zones.slice(start, start + PAGE_SIZE);
      const shapes = await shapeTexts(app.db.read, idsOf(page));
      for (const zone of page) {
        const shape = shapes.get(zone.id);
        if (shape) geographies.push({ attributes: { ...attributesOf(zone), ...moreAttributes?.(zone) }, shape });
      }
      await yieldTurn();
    }
    return runJob("export", { format, title, geographies }, jobOptions);
  };
  const bytes = await (actor ? write(options) : queueAnonymous("download", options.signal, write));
  const { extension, mediaType } = EXPORT_FORMATS[format];
  return { fileName: `${fileStem(title)}.${extension}`, mediaType, bytes };
}

import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Download } from "@/lib/formats/download";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { exportGeographies } from "@/lib/geographies/export";
import type { JobOptions } from "@/lib/jobs/run-job";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { parseOrRefuse } from "@/lib/refusal";
import { publicRules } from "./public-rules";
import { zoneNamer } from "./zones";

const inputSchema = z.object({ rules: z.union([z.boolean(), z.stringbool()], "must be true or false").default(false) });

/** Zones as a file. With `rules`, each also has the names and sentences of the public policies in force that name it. */
export async function exportZones(
  app: App,
  actor: Actor | null,
  input: unknown,
  options?: JobOptions,
): Promise<Download> {
  if (!parseOrRefuse(inputSchema, input, "query").rules) return exportGeographies(app, actor, input, options);
  const catalog = await currentZoneCatalog(app);
  const zoneName = zoneNamer((id) => catalog.get(id));
  const policies = (await publicRules(app)).binding.inForce(app.now()).map(({ name, rules, currency }) => ({
    name,
    zoneIds: new Set(geographiesOf(rules)),
    sentences: describeRules(rules, { zoneName, currency }),
  }));
  return exportGeographies(app, actor, input, options, (zone) => {
    const here = policies.filter(({ zoneIds }) => zoneIds.has(zone.id));
    return {
      policies: here.map(({ name }) => name).join("; ") || null,
      rules: here.flatMap(({ sentences }) => sentences).join(" ") || null,
    };
  });
}

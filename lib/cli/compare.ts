import { Command } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { gapFeatures } from "@/lib/gbfs/gap-words";
import { compareZones } from "@/lib/providers/compare/compare";
import { DEFAULT_TOLERANCE_METRES } from "@/lib/providers/compare/comparison";
import { downloadZones, type ProviderFiles } from "@/lib/providers/compare/download-zones";
import { readChoices } from "@/lib/providers/compare/feed";
import { Refusal } from "@/lib/refusal";
import { formatArea } from "@/lib/words/units";
import { loadFiles, printable } from "./map-files";
import { withApp } from "./with-app";

interface CompareFlags {
  providerId?: string;
  tolerance?: string;
  vehicleType?: string[];
}

async function filesAt(app: App, given: string): Promise<ProviderFiles> {
  if (/^https?:\/\//i.test(given) && URL.canParse(given)) return downloadZones(app.config, { url: given });
  const [file, ...others] = await loadFiles([given]);
  if (!file || others.length > 0) throw new Refusal("bad_param", "Give one geofencing_zones.json.");
  return { file };
}

export const compareCommand = new Command("compare")
  .description("print, as GeoJSON, where a provider's GBFS zones differ from the rules in force")
  .argument("<file>", "a geofencing_zones.json, - for standard input, or the address of one or of a gbfs.json")
  .option("--provider-id <uuid>", "also count the policies that bind only this provider, and use its settings")
  .option(
    "--tolerance <metres>",
    `how far apart two borders may be and count as one (default: ${DEFAULT_TOLERANCE_METRES})`,
  )
  .option("--vehicle-type <type>", "a type that they operate; may be repeated", (type, types: string[] = []) => [
    ...types,
    type,
  ])
  .action(async (given: string, { providerId, tolerance, vehicleType }: CompareFlags) => {
    const { gaps, notes, vehicleTypes, totals } = await withApp(async (app) => {
      const saved = await readChoices(app.db.read, providerId?.toLowerCase() ?? "");
      return compareZones(app, COMMAND_LINE, await filesAt(app, given), {
        providerId,
        toleranceMetres: tolerance === undefined ? saved.toleranceMetres : Number(tolerance),
        vehicleTypes: vehicleType ?? saved.vehicleTypes,
      });
    });
    for (const note of notes) console.error(printable(`note: ${note}`));
    console.log(JSON.stringify(gapFeatures(gaps)));
    const { laxer, stricter } = totals;
    const result = `Laxer on ${formatArea(laxer, "metric")} and stricter on ${formatArea(stricter, "metric")}`;
    console.error(`${gaps.length > 0 ? result : "No differences"}, for ${vehicleTypes.join(", ")}.`);
    console.error("This is what the provider declares, and not what their vehicles do.");
  });

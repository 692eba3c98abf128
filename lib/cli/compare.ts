import { Command } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { gapFeatures } from "@/lib/gbfs/gap-words";
import { compareZones } from "@/lib/providers/compare/compare";
import { type Comparison, DEFAULT_TOLERANCE_METRES } from "@/lib/providers/compare/comparison";
import { coverageLines } from "@/lib/providers/compare/comparison-words";
import { downloadZones, type ProviderFiles } from "@/lib/providers/compare/download-zones";
import { readChoices, readWording } from "@/lib/providers/compare/feed";
import { Refusal } from "@/lib/refusal";
import { formatArea, type Units } from "@/lib/words/units";
import { loadFiles } from "./map-files";
import { printable } from "./printable";
import { metresFlag, repeated } from "./typed-flags";
import { withApp } from "./with-app";

interface CompareFlags {
  providerId?: string;
  tolerance?: string;
  vehicleType?: string[];
}

async function filesAt(app: App, given: string[]): Promise<ProviderFiles> {
  const address = given.find((each) => /^https?:\/\//i.test(each) && URL.canParse(each));
  if (address && given.length > 1)
    throw new Refusal(
      "bad_param",
      "Give one address, or files. The address of a gbfs.json leads to their stations too.",
    );
  if (address) return downloadZones(app.config, { url: address });
  const [file, ...others] = await loadFiles(given);
  if (!file) throw new Refusal("bad_param", "Give a geofencing_zones.json.");
  return { file, others };
}

function resultOf({ gaps, totals, vehicleTypes, coverage }: Comparison, units: Units): string {
  const areas = `Laxer on ${formatArea(totals.laxer, units)} and stricter on ${formatArea(totals.stricter, units)}`;
  const isPart = Boolean(coverage?.later.length) || coverage?.lacksStations;
  const none = isPart ? "No differences in the part that was compared" : "No differences";
  return `${gaps.length > 0 ? areas : none}, for ${vehicleTypes.join(", ")}.`;
}

export const compareCommand = new Command("compare")
  .description("print, as GeoJSON, where a provider's GBFS zones and stations differ from the rules in force")
  .argument(
    "<files...>",
    "a geofencing_zones.json, with their station_information.json and vehicle_types.json if you have them; - for standard input; or the address of their zones or gbfs.json",
  )
  .option("--provider-id <uuid>", "also count the policies that bind only this provider, and use its settings")
  .option(
    "--tolerance <metres>",
    `how far apart two borders may be and count as one; 30ft works too (default: ${DEFAULT_TOLERANCE_METRES})`,
  )
  .option("--vehicle-type <type>", "a type that they operate; may be repeated", repeated)
  .action(async (given: string[], { providerId, tolerance, vehicleType }: CompareFlags) => {
    const { comparison, wording } = await withApp(async (app) => {
      const saved = await readChoices(app.db.read, providerId?.toLowerCase() ?? "");
      const files = await filesAt(app, given);
      const compared = await compareZones(app, COMMAND_LINE, files, {
        providerId,
        toleranceMetres: tolerance === undefined ? saved.toleranceMetres : metresFlag("--tolerance", tolerance),
        vehicleTypes: vehicleType ?? saved.vehicleTypes,
      });
      return { comparison: compared, wording: await readWording(app.db.read) };
    });
    for (const note of comparison.notes) console.error(printable(`note: ${note}`));
    console.log(JSON.stringify(gapFeatures(comparison.gaps, wording.units)));
    for (const line of [resultOf(comparison, wording.units), ...coverageLines(comparison, wording)])
      console.error(printable(line));
    console.error("This is what the provider declares, and not what their vehicles do.");
  });

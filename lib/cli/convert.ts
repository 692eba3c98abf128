import { Command, Option } from "commander";
import { gridFolder } from "@/lib/config";
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, type ExportFormat } from "@/lib/formats/export-formats";
import { runJob } from "@/lib/jobs/run-job";
import { badField } from "@/lib/refusal";
import { loadFiles, printNotes, type ReadFlags, readChoicesOf, withReadFlags } from "./map-files";

function formatNamed(given: string): ExportFormat {
  const name = given.toLowerCase().replace(/^shp$/, "shapefile");
  const format = EXPORT_FORMAT_NAMES.find((each) => each === name || EXPORT_FORMATS[each].extension === name);
  if (!format) throw badField("--to", `must be one of ${EXPORT_FORMAT_NAMES.join(", ")}`);
  return format;
}

export const convertCommand = withReadFlags(new Command("convert"))
  .description("print any supported file as WGS84 GeoJSON, or in another format; needs no database")
  .addOption(new Option("--to <format>", EXPORT_FORMAT_NAMES.join(", ")).default("geojson"))
  .action(async (paths: string[], flags: ReadFlags & { to: string }) => {
    const to = formatNamed(flags.to);
    if (process.stdout.isTTY && (to === "shapefile" || to === "geopackage")) {
      throw badField("--to", `${to} is not text; send it to a file with > zones.${EXPORT_FORMATS[to].extension}`);
    }
    const choices = { ...readChoicesOf(flags), repair: Boolean(flags.repair), to };
    const grids = gridFolder(process.env.ZONEBOOK_DATA_DIR);
    const { bytes, notes } = await runJob("convert", { files: await loadFiles(paths), choices, grids });
    printNotes(notes);
    process.stdout.write(bytes);
  });

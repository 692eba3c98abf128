import type { ExportFormat } from "@/lib/formats/export-formats";
import { repairOrListFaults } from "@/lib/formats/faults";
import { readFiles } from "@/lib/formats/read";
import type { Note } from "@/lib/formats/types";
import { writeFeatures } from "@/lib/formats/write";
import type { ReadChoices } from "./choices";
import { titleOf } from "./group";
import type { ImportJob } from "./prepare";
import { requireAnswers } from "./questions";

export type ConvertChoices = ReadChoices & { repair: boolean; to: ExportFormat };

/** All the layers of some files as one WGS84 file, with every attribute. */
export async function convertJob({
  files,
  choices,
  grids,
}: ImportJob<ConvertChoices>): Promise<{ bytes: Uint8Array; notes: Note[] }> {
  const { layers, notes } = await readFiles(files, { ...choices, grids });
  requireAnswers(layers);
  const features = layers.flatMap((layer) => repairOrListFaults(layer, choices, (note) => notes.push(note)).features);
  return { bytes: await writeFeatures(choices.to, features, titleOf(files)), notes };
}

import type { Adoptee } from "@/lib/adapters/adopt-zones";
import { readFiles } from "@/lib/formats/read";
import type { Layer, Note } from "@/lib/formats/types";
import { checkShape } from "@/lib/geometry/check";
import { normaliseShape } from "@/lib/geometry/normalise";
import { storeShape } from "@/lib/geometry/stored-shape";
import type { Shape } from "@/lib/geometry/types";
import type { ReportProgress } from "@/lib/jobs/types";
import { isRefusal, Refusal } from "@/lib/refusal";
import { cleanName } from "./group";
import { mendFields, mendShape } from "./mend-geography";
import type { ImportJob } from "./prepare";

function shapeToAdopt({ name, geography = {} }: Layer, say: (message: string) => void): Shape {
  try {
    return mendShape(geography, say);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    throw new Refusal(error.code, `“${name}” cannot be adopted as it stands, so nothing was.`, [error.message]);
  }
}

/** The geographies of an MDS file as they stand. One that cannot be published under its own id and date is a draft. */
export async function prepareAdoptionJob(
  { files, choices, area }: ImportJob,
  report: ReportProgress,
): Promise<{ adoptees: Adoptee[]; notes: Note[] }> {
  const reading = await readFiles(files, {
    address: choices.address,
    layers: choices.layers,
    encoding: choices.encoding,
    swapAxes: false,
    area,
  });
  const other = reading.layers.find(({ geography }) => !geography);
  if (other) throw new Refusal("bad_param", `Only MDS geographies can be adopted, and this is ${other.formatLabel}.`);

  // What the reader would skip or mend is adopted as it stands, so only its warnings apply.
  const notes = reading.notes.filter(({ kind }) => kind === "warning");
  const firstWithId = new Map<string, string>();
  const adoptees: Adoptee[] = [];
  for (const layer of reading.layers) {
    report({ message: "Checking the shapes", fraction: adoptees.length / reading.layers.length });
    const say = (message: string, kind: Note["kind"] = "info"): void =>
      void notes.push({ kind, layer: layer.name, message });
    const { geography_id: id, name: given, ...fields } = mendFields(layer.geography ?? {}, say);
    const name = given?.trim() ? given : cleanName(layer.name);
    if (name !== given) say(`It has no name, so it is called “${name}”.`);
    const shape = shapeToAdopt(layer, say);

    const holder = id && firstWithId.get(id);
    if (holder)
      say(`Its UUID, ${id}, is repeated: “${holder}” has it too. This one becomes a draft with a new id.`, "warning");
    else if (!id) say("It has no UUID, so it becomes a draft with a new one.", "warning");
    else if (!fields.published_date)
      say("It has no publication date, and none is invented, so it becomes a draft.", "warning");
    const ownId = holder ? undefined : id;
    if (ownId) firstWithId.set(ownId, name);

    const publishedDate = ownId ? fields.published_date : undefined;
    const findings = publishedDate ? await checkShape(shape, {}) : [];
    const errors = findings.filter(({ severity }) => severity === "error");
    for (const message of new Set(errors.map((error) => error.message)))
      say(`${message} It is adopted as it is.`, "invalid");
    adoptees.push({
      id: ownId,
      name,
      description: fields.description,
      type: fields.geography_type,
      publishedDate,
      effectiveDate: fields.effective_date,
      retireDate: fields.retire_date,
      prevIds: fields.prev_geographies ?? [],
      stored: await storeShape(publishedDate ? shape : normaliseShape(shape)),
      findings,
    });
  }
  return { adoptees, notes };
}

import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { SourceFile } from "@/lib/formats/types";
import type { JobOptions } from "@/lib/jobs/run-job";
import { withoutAbsent } from "@/lib/mds/absent";
import { Refusal } from "@/lib/refusal";
import { downloadAddress } from "../address/download";
import type { Downloaded } from "../address/download-job";
import { importFiles } from "../import-files";
import type { ImportReport } from "../report";
import { importRules } from "../rules/import-rules";
import type { RuleReport } from "../rules/report";
import { requireSource, type Source } from "./store";

export interface GivenEdition {
  /** Left out: what the source's address holds now. */
  files?: SourceFile[];
  /** These win over those that were made for its last edition. An `address` says that the files came from there. */
  choices?: Record<string, unknown>;
  /** Brings in its rules too, though only its zones were imported so far. */
  withRules?: boolean;
}

/**
 * Takes a source's next edition with the choices made for the last, and makes or updates the one proposal in which it
 * waits. It publishes only if the choices say so.
 */
export async function takeEdition(
  app: App,
  actor: Actor,
  sourceId: unknown,
  given: GivenEdition = {},
  options: JobOptions = {},
): Promise<ImportReport | RuleReport> {
  permit(actor, "geographies:write");
  const source = await requireSource(app.db.read, actor, sourceId);
  const files = given.files ?? (await download(app, actor, source, given, options));
  const address = given.choices?.address ?? (given.files ? undefined : source.address);
  // A file's layer is called after the file, and the next may be in another coordinate system.
  const read = address && source.address ? source.read : {};
  const remembered = { ...read, ...source.recipe, jurisdiction: source.jurisdictionKey ?? undefined };
  const choices = { ...remembered, ...withoutAbsent({ ...given.choices, address }), source: source.id };
  const hasRules = given.withRules === true || source.rules !== null;
  return (hasRules ? importRules : importFiles)(app, actor, files, choices, options);
}

async function download(
  app: App,
  actor: Actor,
  { name, address }: Source,
  { choices }: GivenEdition,
  options: JobOptions,
): Promise<SourceFile[]> {
  if (!address)
    throw new Refusal("bad_param", `“${name}” was imported from a file, and has no address. Give its next file.`);
  const got: Downloaded = JSON.parse(await downloadAddress(app, actor, { address }, options));
  if (choices?.onlyIfWhole && got.warning) throw new Refusal("bad_param", got.warning);
  return [{ name: got.name, bytes: Buffer.from(got.base64, "base64") }];
}

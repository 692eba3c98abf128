import { type Actor, permit } from "@/lib/access/actor";
import { type Provider, requireNotEnded, subjectOfProvider } from "@/lib/access/permits/provider";
import { permitCovering } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import type { SourceFile } from "@/lib/formats/types";
import { toMdsText } from "@/lib/mds/values";
import { requireProvider } from "@/lib/providers/provider";
import { Refusal } from "@/lib/refusal";
import { judgeFiles, storeReading, storeVehicleFeed } from "./judge";

async function providerToUploadFor(tables: Tables, actor: Actor, givenId: unknown, now: number): Promise<Provider> {
  permit(actor, "policies:write");
  const provider = await requireProvider(tables, givenId);
  permitCovering(actor, provider.jurisdictions, `The permit of ${provider.name}`);
  requireNotEnded(provider, now);
  if ((await tables.vehicleFeed.count({ where: { providerId: provider.id, source: "feed" } })) === 0) return provider;
  const message = `The feed of ${provider.name} is switched on, and would replace the file. Switch it off, or use “Check a file”.`;
  throw new Refusal("conflict", message);
}

/** Takes a vehicle file, or an archive of it with its types and stations, as a provider's latest reading. */
export async function uploadVehicles(
  app: App,
  actor: Actor,
  givenId: unknown,
  file: SourceFile,
  signal?: AbortSignal,
): Promise<void> {
  const provider = await providerToUploadFor(app.db.read, actor, givenId, app.now());
  const result = await judgeFiles(app, provider, [file], { source: "file", signal });
  if (!result.judged) throw new Refusal("bad_param", result.problem);
  const { judged } = result;
  await app.db.write(actor, async (write) => {
    const { id: providerId } = await providerToUploadFor(write.tx, actor, provider.id, write.now);
    const later = { providerId, source: "file", readAt: { gt: judged.at } };
    if ((await write.tx.vehicleFeed.count({ where: later })) > 0)
      throw new Refusal("conflict", `${file.name} is older than the file that is shown. Use “Check a file” for it.`);
    await storeVehicleFeed(write, providerId, { source: "file", sampleFile: null });
    await storeReading(write, providerId, judged);
    write.audit("provider", "upload-vehicles", subjectOfProvider(provider), { file: toMdsText(file.name) });
  });
}

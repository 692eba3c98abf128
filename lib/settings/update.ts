import { type Actor, can, permit, permitReach, reaches } from "@/lib/access/actor";
import { readProviderList, storeProviderList } from "@/lib/access/permits/list-setting";
import type { App } from "@/lib/app";
import { isPublishedZone } from "@/lib/db/published-zone";
import { refuseStale } from "@/lib/db/stale";
import type { Write } from "@/lib/db/write";
import { redactAddresses } from "@/lib/redact";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import { timeZoneAt } from "@/lib/words/time-zones";
import { readSettings } from "./read";
import { type Settings, settingsSchema } from "./schema";
import { isTimeZoneDated, readTimeZones } from "./time-zones";

export function managesSettings(actor: Actor): boolean {
  return can(actor, "settings:manage") && reaches(actor, null);
}

/** Publishes a change of time zone, as part of the write that saves the other settings. */
type PublishTimeZone = (write: Write, timeZone: string) => Promise<unknown>;

function refuseTimeZone(): never {
  throw new Refusal(
    "conflict",
    "Rules with days or hours are published, so a change of time zone must be published too.",
  );
}

/** Changes the settings that are given, and leaves the rest. The answer has the time zone that is in force now. */
export async function updateSettings(
  app: App,
  actor: Actor,
  input: unknown,
  publishTimeZone: PublishTimeZone = refuseTimeZone,
): Promise<Settings> {
  permit(actor, "settings:manage");
  permitReach(actor, null, "Changing settings");
  const { providers, ...changes } = parseOrRefuse(settingsSchema.partial(), input);
  return app.db.write(actor, async (write) => {
    const id = changes.boundaryId;
    if (id && !(await isPublishedZone(write.tx, id))) {
      throw badField("boundaryId", "must name a published zone");
    }
    const timeZoneNow = async (): Promise<string> => timeZoneAt(await readTimeZones(write.tx), write.now);
    const before = { ...(await readSettings(write.tx)), timeZone: await timeZoneNow() };
    refuseStale(input, { ...before, providers: await readProviderList(write) }, "Settings");
    const { timeZone, ...undated } = changes;
    const isDated = timeZone !== undefined && (await isTimeZoneDated(write.tx));
    // The time zone goes first, so that the same request cannot switch off the second-person rule for it.
    if (isDated && timeZone !== before.timeZone) await publishTimeZone(write, timeZone);
    await storeSettings(write, isDated ? undated : changes);
    if (providers) await storeProviderList(write, actor, providers);
    const listed = await readProviderList(write);
    return { ...(await readSettings(write.tx)), timeZone: await timeZoneNow(), providers: listed };
  });
}

export async function storeSettings(write: Write, changes: Partial<Omit<Settings, "providers">>): Promise<void> {
  const before = { ...(await readSettings(write.tx)), timeZone: (await readTimeZones(write.tx)).first };
  for (const [key, given] of Object.entries(changes)) {
    if (given === undefined) continue;
    const value = JSON.stringify(given);
    await write.tx.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
  }
  write.touch("settings");
  const values = redactAddresses(changeDetail(before, changes)) as object;
  write.audit("settings", "update", { id: "settings", name: "Settings" }, { changed: Object.keys(changes), ...values });
}

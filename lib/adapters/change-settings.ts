import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Settings } from "@/lib/settings/schema";
import { updateSettings } from "@/lib/settings/update";
import { TIME_ZONE_ID } from "@/lib/words/time-zones";
import { publishAlone } from "./publish-alone";

/** `PATCH /api/settings`. Once published rules depend on the time zone, a new one goes through the gate. */
export function changeSettings(app: App, actor: Actor, input: unknown): Promise<Settings> {
  return updateSettings(app, actor, input, (write, timeZone) =>
    publishAlone(write, actor, [{ action: "change", kind: "time-zone", id: TIME_ZONE_ID, timeZone }]),
  );
}

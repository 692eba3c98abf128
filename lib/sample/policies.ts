import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import type { PresetForm, PresetName } from "@/lib/mds/policy/presets";
import { NOTICE_MS } from "@/lib/mds/policy/schema";
import { importPolicies } from "@/lib/policies/import";
import { readSettings } from "@/lib/settings/read";

type SampleZoneIds = Record<"oldTown" | "park" | "station" | "southside" | "campus", string>;

/** They are adopted, because published ones would leave the map bare for their twenty minutes of notice. */
export async function loadSamplePolicies(app: App, admin: Actor, zones: SampleZoneIds): Promise<void> {
  const { units } = await readSettings(app.db.read);
  const now = app.now();
  const speed = (mph: number, kph: number): Partial<PresetForm> =>
    units === "imperial" ? { limit: mph, unit: "mph" } : { limit: kph, unit: "kph" };
  const policy = (name: string, description: string, preset: PresetName, answers: Partial<PresetForm>): object => ({
    policy_id: randomUUID(),
    name: `${name} (sample)`,
    description,
    published_date: now - NOTICE_MS,
    start_date: now,
    rules: rulesOf({ ...emptyForm(preset), ...answers }),
  });
  const document = [
    policy("Riverside Park ban", "Keeps the footpaths for people on foot.", "no-riding", {
      zones: [zones.park],
      messages: { en: "Please ride around the park.", es: "Por favor, rodee el parque." },
    }),
    policy("Station Square parking", "Keeps the station's entrances clear.", "no-parking", { zones: [zones.station] }),
    policy("Campus speed limit", "Paths on campus are shared with pedestrians.", "slow-zone", {
      zones: [zones.campus],
      ...speed(10, 15),
    }),
    policy("Old Town parking", "Pavements in Old Town are narrow.", "parking-limit", {
      zones: [zones.oldTown],
      limit: 2,
    }),
    policy("Old Town weekend nights", "The streets are crowded on weekend nights.", "slow-zone", {
      zones: [zones.oldTown],
      ...speed(8, 12),
      vehicleTypes: ["scooter_standing", "scooter_seated"],
      days: ["fri", "sat"],
      from: "20:00",
      until: "02:00",
    }),
    policy("Southside availability", "A fair share of vehicles for Southside.", "equity-minimum", {
      zones: [zones.southside],
      limit: 40,
    }),
  ];
  const failed = (await importPolicies(app, admin, { document, adopt: true })).find(
    ({ outcome }) => outcome !== "adopted",
  );
  if (failed) throw new Error(`The sample policy ${failed.name} was not adopted: ${failed.notes.join("; ")}`);
}

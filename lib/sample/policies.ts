import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import { importPolicies } from "@/lib/adapters/import-policies";
import type { App } from "@/lib/app";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import type { PresetForm, PresetName } from "@/lib/mds/policy/presets";
import type { Policy } from "@/lib/mds/policy/schema";
import { readSettings } from "@/lib/settings/read";
import { DAYS, type Day, NOTICE_DAYS, type PastZoneIds } from "./past";

type Answers = Partial<PresetForm> & { preset: PresetName };

/** The rules of the sample city's past months, adopted as its zones are. */
export async function adoptPastPolicies(app: App, admin: Actor, zones: PastZoneIds, day: Day): Promise<void> {
  const { units } = await readSettings(app.db.read);
  const speed = (mph: number, kph: number): Answers =>
    units === "imperial"
      ? { preset: "slow-zone", limit: mph, unit: "mph" }
      : { preset: "slow-zone", limit: kph, unit: "kph" };
  const policy = (name: string, description: string, zone: string, from: number, answers: Answers): Policy => ({
    policy_id: randomUUID(),
    name: `${name} (sample)`,
    description,
    mode_id: "micromobility",
    published_date: day(from - NOTICE_DAYS),
    start_date: day(from),
    rules: rulesOf({ ...emptyForm(answers.preset), ...answers, zones: [zone] }),
  });
  /** A policy on the first Old Town, and its successor on the larger one. */
  const inOldTown = (name: string, description: string, before: Answers, after: Answers): Policy[] => {
    const first = policy(name, description, zones.oldTown, DAYS.founded, before);
    const second = policy(name, description, zones.largerOldTown, DAYS.oldTownGrows, after);
    return [first, { ...second, prev_policies: [first.policy_id] }];
  };
  const nights: Answers = {
    ...speed(8, 12),
    vehicleTypes: ["scooter_standing", "scooter_seated"],
    days: ["fri", "sat"],
    from: "20:00",
    until: "02:00",
  };
  const document = [
    policy("Riverside Park ban", "Keeps the footpaths for people on foot.", zones.park, DAYS.founded, {
      preset: "no-riding",
      messages: { en: "Please ride around the park.", es: "Por favor, rodee el parque." },
    }),
    policy("Station Square parking", "Keeps the station's entrances clear.", zones.station, DAYS.founded, {
      preset: "no-parking",
    }),
    policy("Southside availability", "A fair share of vehicles for Southside.", zones.southside, DAYS.founded, {
      preset: "equity-minimum",
      limit: 40,
    }),
    policy(
      "Campus speed limit",
      "Paths on campus are shared with pedestrians.",
      zones.campus,
      DAYS.campus,
      speed(10, 15),
    ),
    {
      ...policy("Harvest Market closure", "The streets were given over to stalls.", zones.market, DAYS.marketOpens, {
        preset: "no-riding",
      }),
      end_date: day(DAYS.marketCloses),
    },
    ...inOldTown(
      "Old Town parking",
      "Sidewalks in Old Town are narrow.",
      { preset: "parking-limit", limit: 4 },
      { preset: "parking-limit", limit: 2 },
    ),
    ...inOldTown("Old Town weekend nights", "The streets are crowded on weekend nights.", nights, nights),
  ];
  await adoptPolicies(app, admin, document);
}

export async function adoptPolicies(app: App, admin: Actor, document: Policy[]): Promise<void> {
  const failed = (await importPolicies(app, admin, { document, adopt: true })).find(
    ({ outcome }) => outcome !== "adopted",
  );
  if (failed) throw new Error(`The sample policy ${failed.name} was not adopted: ${failed.notes.join("; ")}`);
}

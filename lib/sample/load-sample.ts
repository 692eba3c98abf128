import { DateTime } from "luxon";
import type { Actor } from "@/lib/access/actor";
import { previewPublication } from "@/lib/adapters/previews";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { submitForReview } from "@/lib/adapters/review";
import type { App } from "@/lib/app";
import { createGeography } from "@/lib/geographies/create";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import { createPolicy } from "@/lib/policies/create";
import { readSettings } from "@/lib/settings/read";
import { DEFAULT_SETTINGS } from "@/lib/settings/schema";
import { readTimeZones } from "@/lib/settings/time-zones";
import { updateSettings } from "@/lib/settings/update";
import { timeZoneAt } from "@/lib/words/time-zones";
import { loadSampleBays } from "./bays";
import { loadSampleJurisdictions } from "./jurisdictions";
import { adoptPastZones, type Day } from "./past";
import { isChosenView, samplePlace } from "./place";
import { adoptPastPolicies } from "./policies";
import { addSampleProviders, answerSampleNotices } from "./providers";
import { addSampleVehicles } from "./vehicles";
import { type SampleKey, sampleZone } from "./zones";

const MATCH_WEEKS = [0, 1, 3, 5, 6];

/** Makes the sample city through the same use cases that staff use. */
export async function loadSample(app: App, admin: Actor): Promise<void> {
  const { homeView } = await readSettings(app.db.read);
  const timeZone = timeZoneAt(await readTimeZones(app.db.read), app.now());
  const centre = await samplePlace(app, homeView, timeZone);
  // With the default home view, maps open on the boundary.
  if (!isChosenView(homeView)) await updateSettings(app, admin, { homeView: DEFAULT_SETTINGS.homeView });
  const today = DateTime.fromMillis(app.now(), { zone: timeZone }).startOf("day");
  const day: Day = (days) => today.plus({ days }).toMillis();
  const draft = async (key: SampleKey, fields: object): Promise<string> =>
    (await createGeography(app, admin, { ...sampleZone(key, centre), ...fields })).id;

  const zones = await adoptPastZones(app, admin, centre, day);
  await loadSampleJurisdictions(app, admin, zones.boundary, zones.campus);
  await adoptPastPolicies(app, admin, zones, day);
  await loadSampleBays(app, admin, centre, day, zones.district);
  await addSampleProviders(app, admin);
  await addSampleVehicles(app, centre);

  // A change that is published and still to come, with its policy reissued.
  const station = await draft("largerStation", { prev_geographies: [zones.station], effective_date: day(14) });
  const { drafts, dependents } = await previewPublication(app, admin, { ids: [station] });
  await publishGeographies(app, admin, { drafts, follow: dependents, acknowledged: true });

  const nextWednesday = today.plus({ days: 10 - today.weekday });
  const matchDays = await createPolicy(app, admin, {
    name: "Match days (sample)",
    description: "Keeps vehicles out of the crowds on the evenings of home matches.",
    dates: MATCH_WEEKS.map((weeks) => nextWednesday.plus({ weeks })).map((date) => ({
      start_date: date.set({ hour: 17 }).toMillis(),
      end_date: date.set({ hour: 23 }).toMillis(),
    })),
    rules: rulesOf({ ...emptyForm("no-riding"), zones: [zones.stadium] }),
  });
  await publishPolicies(app, admin, { drafts: [{ id: matchDays.id }], acknowledged: true });
  await answerSampleNotices(app);

  // Two things that wait for review: a zone's new version, and a policy with its draft zone.
  const park = await draft("largerPark", { prev_geographies: [zones.park] });
  await submitForReview(app, admin, "geography", { ids: [park], note: "Takes in the new boardwalk." });
  const saturday = 20 - today.weekday;
  const start_date = day(saturday);
  const end_date = day(saturday + 2);
  const grounds = await draft("festival", { effective_date: start_date, retire_date: end_date });
  const festival = await createPolicy(app, admin, {
    name: "Festival weekend (sample)",
    description: "Keeps vehicles out of the crowds.",
    start_date,
    end_date,
    rules: rulesOf({ ...emptyForm("no-riding"), zones: [grounds] }),
  });
  await submitForReview(app, admin, "policy", {
    ids: [festival.id],
    note: "The outline follows the organizers' fence plan.",
  });
}

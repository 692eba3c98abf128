import { DateTime } from "luxon";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { previewPublication } from "@/lib/changes/preview-zones";
import { publishPolicies } from "@/lib/changes/publish-policies";
import { publishGeographies } from "@/lib/changes/publish-zones";
import { createGeography } from "@/lib/geographies/create";
import { submitForReview } from "@/lib/lifecycle/review";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import { createPolicy } from "@/lib/policies/create";
import { readSettings } from "@/lib/settings/read";
import { loadSampleBays } from "./bays";
import { loadSampleJurisdictions } from "./jurisdictions";
import { adoptPastZones, type Day } from "./past";
import { adoptPastPolicies } from "./policies";
import { addSampleProviders, answerSampleNotices } from "./providers";
import { type SampleKey, sampleZone } from "./zones";

const MATCH_WEEKS = [0, 1, 3, 5, 6];

/** Makes the sample city round the home view, through the same use cases that staff use. */
export async function loadSample(app: App, admin: Actor): Promise<void> {
  const { homeView, timeZone } = await readSettings(app.db.read);
  const today = DateTime.fromMillis(app.now(), { zone: timeZone }).startOf("day");
  const day: Day = (days) => today.plus({ days }).toMillis();
  const draft = async (key: SampleKey, fields: object): Promise<string> =>
    (await createGeography(app, admin, { ...sampleZone(key, homeView.center), ...fields })).id;

  const zones = await adoptPastZones(app, admin, homeView.center, day);
  await loadSampleJurisdictions(app, admin, zones.boundary, zones.campus);
  await adoptPastPolicies(app, admin, zones, day);
  await loadSampleBays(app, admin, homeView.center, day, zones.district);
  await addSampleProviders(app, admin);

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
  const [start_date, end_date] = [day(saturday), day(saturday + 2)];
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

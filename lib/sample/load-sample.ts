import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { createGeography } from "@/lib/geographies/create";
import { publishGeographies } from "@/lib/geographies/publish";
import { travel } from "@/lib/geometry/measure";
import { submitForReview } from "@/lib/lifecycle/review";
import { readSettings } from "@/lib/settings/read";
import { loadSampleJurisdictions } from "./jurisdictions";
import { loadSamplePolicies } from "./policies";
import { SAMPLE_ZONES, type SampleKey } from "./zones";

/** Makes the sample city round the home view, through the same use cases that staff use. */
export async function loadSample(app: App, admin: Actor): Promise<void> {
  const { center } = (await readSettings(app.db.read)).homeView;
  const draft = async (key: SampleKey, previous: string[] = []): Promise<string> => {
    const { name, type, description, ring } = SAMPLE_ZONES[key];
    const coordinates = [ring.map(([east, north]) => travel(travel(center, 90, east), 0, north))];
    const zone = await createGeography(app, admin, {
      name: `${name} (sample)`,
      description,
      geography_type: type,
      prev_geographies: previous,
      geography_json: { type: "Polygon", coordinates },
    });
    return zone.id;
  };
  const publish = async (key: SampleKey, previous?: string[]): Promise<string> => {
    const id = await draft(key, previous);
    await publishGeographies(app, admin, { drafts: [{ id }], acknowledged: true });
    return id;
  };

  const boundaryId = await publish("boundary");
  const oldTown = await publish("largerOldTown", [await publish("oldTown")]);
  const [park, station, southside] = [await publish("park"), await publish("station"), await publish("southside")];
  const campus = await publish("campus");
  await loadSampleJurisdictions(app, admin, boundaryId, campus);
  await loadSamplePolicies(app, admin, { oldTown, park, station, southside, campus });
  const note = "For the festival weekend. The outline follows the organisers' fence plan.";
  await submitForReview(app, admin, "geography", { ids: [await draft("festival")], note });
}

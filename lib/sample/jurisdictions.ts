import type { Actor } from "@/lib/access/actor";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import type { App } from "@/lib/app";
import { assignGeographies } from "@/lib/jurisdictions/assign";

/** The city, and a university inside it, so that the two overlap. */
export async function loadSampleJurisdictions(app: App, admin: Actor, cityId: string, campusId: string): Promise<void> {
  await createJurisdictions(app, admin, [
    {
      agency_key: "sample-city",
      agency_name: "City (sample)",
      description: "Streets and parks within the city limits.",
      geography_id: cityId,
    },
    {
      agency_key: "sample-university",
      agency_name: "University (sample)",
      description: "Sets its own rules for bikes and scooters on campus.",
      geography_id: campusId,
      mode_ids: ["micromobility"],
    },
  ]);
  await assignGeographies(app, admin, { ids: [cityId], jurisdiction: "sample-city" });
  await assignGeographies(app, admin, { ids: [campusId], jurisdiction: "sample-university" });
}

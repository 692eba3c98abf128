import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import { type Adoptee, adoptGeographies } from "@/lib/adapters/adopt-zones";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import type { App } from "@/lib/app";
import { prepareDraft } from "@/lib/geographies/draft-input";
import { bayAround } from "@/lib/geometry/bay";
import type { LngLat } from "@/lib/geometry/types";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import type { Rule } from "@/lib/mds/policy/schema";
import { createPolicy } from "@/lib/policies/create";
import { createSet } from "@/lib/sets/create";
import { DAYS, type Day, NOTICE_DAYS } from "./past";
import { adoptPolicies } from "./policies";
import { placeAt } from "./zones";

const STREETS = ["Baker Street", "Cooper Street", "Mill Street"];
const BAYS_IN_A_STREET = 8;
const BAY_METRES = { length: 12, width: 2.5 };

async function sampleBays(center: LngLat, day: Day): Promise<Adoptee[]> {
  const bays: Adoptee[] = [];
  for (const [row, street] of STREETS.entries()) {
    for (let column = 0; column < BAYS_IN_A_STREET; column++) {
      const east = 1300 + 135 * column + 40 * (row % 2);
      const north = 150 - 200 * row - 12 * column;
      const kerb: [LngLat, LngLat] = [placeAt(center, east, north), placeAt(center, east + BAY_METRES.length, north)];
      const name = `${street} ${column + 1} (sample)`;
      const properties = { name, capacity: column % 3 === 0 ? 16 : 10 };
      const draft = await prepareDraft({
        geography_id: randomUUID(),
        name,
        geography_type: "stop",
        geography_json: { type: "Feature", properties, geometry: bayAround(kerb, BAY_METRES.width) },
        effective_date: day(DAYS.bays),
      });
      bays.push({ ...draft, publishedDate: day(DAYS.bays - NOTICE_DAYS), findings: [] });
    }
  }
  return bays;
}

/** "Park only here" in a district: adopted, so that it is in force at once, and then moved on to a set of its bays. */
export async function loadSampleBays(
  app: App,
  admin: Actor,
  center: LngLat,
  day: Day,
  district: string,
): Promise<void> {
  const bays = await sampleBays(center, day);
  await adoptGeographies(app, admin, bays);
  const zoneIds = bays.map(({ id }) => id as string);
  const words = { name: "Park in the bays (sample)", description: "Keeps the shopping streets clear." };
  const onlyIn = (zones: string[]): Rule[] => rulesOf({ ...emptyForm("park-only-here"), zones, around: [district] });
  const policy_id = randomUUID();
  const dates = { published_date: day(DAYS.bays - NOTICE_DAYS), start_date: day(DAYS.bays) };
  await adoptPolicies(app, admin, [
    { policy_id, mode_id: "micromobility", ...words, ...dates, rules: onlyIn(zoneIds) },
  ]);

  const set = await createSet(app, admin, { name: "Parking bays (sample)", zoneIds });
  const { id } = await createPolicy(app, admin, { ...words, prev_policies: [policy_id], rules: onlyIn([set.id]) });
  await publishPolicies(app, admin, { drafts: [{ id }], acknowledged: true });
}

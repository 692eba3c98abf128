import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { boundsOf, metresBetween } from "@/lib/geometry/measure";
import { testApp } from "@/testing/app";
import { readFeed } from "@/testing/published-policies";
import { hasShared, sharedPath } from "@/testing/shared";
import { HOUR } from "@/testing/time";
import { admin } from "@/testing/zones";
import { convertJob } from "./convert";
import { importFiles } from "./import-files";
import { importRules } from "./rules/import-rules";

const rows = hasShared ? JSON.parse(readFileSync(sharedPath("faults/sheets/expected.json"), "utf8")) : [];
const casesWith = (member) => rows.filter((row) => row[member]).map((row) => [row.file, row]);
const load = (name) => [{ name, bytes: readFileSync(sharedPath("faults/sheets", name)) }];
const flag = (args, name) => (args.includes(name) ? args[args.indexOf(name) + 1] : undefined);
/** The one file that must raise a question, with its answer. */
const ANSWERS = { "nine-to-five.csv": { readings: [["9:00-5:00", "09:00-17:00"]] } };

// What the feeds say is read here from the specification, with none of the product's code.

const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const HALF_HOURS = Array.from({ length: 7 * 48 }, (_, step) => step * 30 + 15);
const minutes = (time) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3, 5));

/** The half hours of the week that a window covers. One that ends before it starts runs into the next day. */
function covered({ days = DAYS, from = "00:00", until = "24:00" }) {
  const length = (minutes(until) - minutes(from) + 1440) % 1440 || 1440;
  const starts = days.map((day) => DAYS.indexOf(day) * 1440 + minutes(from));
  return HALF_HOURS.filter((minute) => starts.some((start) => (minute - start + 10_080) % 10_080 < length));
}

const weekOf = (rules) =>
  [...new Set(rules.flatMap((one) => covered(one).map((minute) => `${one.rule} ${minute}`)))].sort();

/** Every zone in these files is a box. */
function holds({ geography_json: { features } }, [x, y]) {
  const corners = features.flatMap(({ geometry }) => geometry.coordinates.flat(geometry.type === "Polygon" ? 1 : 2));
  const spans = (value, axis) => corners.some((one) => one[axis] < value) && corners.some((one) => one[axis] > value);
  return spans(x, 0) && spans(y, 1);
}

function rulesAt(policies, ids) {
  return policies.flatMap(({ rules }) => {
    const here = rules.filter(({ geographies }) => geographies.some((id) => ids.includes(id)));
    // The first rule that matches wins, and one with no maximum is an exception.
    if (here[0]?.maximum === undefined) return [];
    return here.map(({ rule_type, maximum, rule_units, states, days, start_time, end_time }) => ({
      rule:
        rule_type === "speed" ? `${maximum} ${rule_units}` : states.on_trip?.length === 0 ? "no-riding" : "no-parking",
      days: days ?? undefined,
      from: start_time ?? undefined,
      until: end_time ?? undefined,
    }));
  });
}

describe.skipIf(!hasShared)("sheets made after public bug reports", () => {
  it.each(casesWith("spots"))("%s is published as it is meant", async (file, { args, spots, or_says }) => {
    const app = await testApp();
    const run = (answers) =>
      args.includes("--rules")
        ? importRules(app, admin, load(file), { ...answers, publish: true })
        : importFiles(app, admin, load(file), {
            grouping: "feature",
            capacityField: flag(args, "--capacity-field"),
            publish: true,
          });
    if (ANSWERS[file]) {
      expect((await run({})).questions.flatMap(({ details }) => details).join()).toMatch(new RegExp(or_says));
      expect(await app.db.read.geography.count()).toBe(0);
    }
    expect((await run(ANSWERS[file])).questions ?? []).toEqual([]);

    app.skip(HOUR);
    const { geographies } = (await readFeed(app, "/geographies.json")).body;
    const { policies } = (await readFeed(app, "/policies.json")).body;
    for (const { at, rules, capacity } of spots) {
      const here = geographies.filter((geography) => holds(geography, at));
      const ids = here.map(({ geography_id }) => geography_id);
      expect(weekOf(rulesAt(policies, ids))).toEqual(weekOf(rules));
      if (capacity) expect(here[0].geography_json.features[0].properties.capacity).toBe(capacity);
    }
  });

  it.each(casesWith("bbox"))("%s lands in its place", async (file, expected) => {
    const { bytes } = await convertJob({
      files: load(file),
      choices: { crs: flag(expected.args, "--crs"), to: "geojson" },
    });
    const { features } = JSON.parse(Buffer.from(bytes).toString());
    const bounds = boundsOf({ type: "GeometryCollection", geometries: features.map(({ geometry }) => geometry) });
    expect(features).toHaveLength(expected.features_with_geometry);
    for (const corner of [0, 2]) {
      const error = metresBetween(bounds.slice(corner, corner + 2), expected.bbox.slice(corner, corner + 2));
      expect(error).toBeLessThan(expected.tolerance_m);
    }
    expect(features.flatMap(({ properties }) => Object.values(properties))).toContain(expected.sample.value);
  });
});

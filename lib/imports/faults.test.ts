import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { areaOf, boundsOf, metresBetween } from "@/lib/geometry/measure";
import { collect } from "@/lib/geometry/parts";
import { hasShared, sharedPath } from "@/testing/shared";
import { importChoicesSchema } from "./choices";
import { convertJob } from "./convert";
import { prepareImportJob } from "./prepare";

const rows = hasShared ? JSON.parse(readFileSync(sharedPath("faults/files/expected.json"), "utf8")) : [];
const CAUSES = { "datum-no-warning.zip": /\d+ m.*ca_nrc_ntv2_0\.tif/, "partial-page.geojson": /2 of .*2,501/ };

/** What the row's command makes of its file, by the job that the command runs. */
async function run({ file, command, args }) {
  const files = [{ name: file, bytes: readFileSync(sharedPath("faults/files", file)) }];
  const choices = importChoicesSchema.parse({
    crs: args.includes("--crs") ? args[args.indexOf("--crs") + 1] : undefined,
    grouping: args.includes("--each") ? "feature" : undefined,
    repair: args.includes("--repair"),
    closeLines: args.includes("--close-lines"),
  });
  if (command === "import") {
    const { incoming, notes } = await prepareImportJob({ files, choices }, () => {});
    return { features: incoming.flatMap(({ stored }) => JSON.parse(stored.shape).features), notes };
  }
  const { bytes, notes } = await convertJob({ files, choices: { ...choices, to: "geojson" } });
  return { features: JSON.parse(Buffer.from(bytes).toString()).features, notes };
}

describe.skipIf(!hasShared)("files made after public bug reports", () => {
  it.each(rows.map((row) => [row.file, row]))("%s", async (file, expected) => {
    const { features, notes } = await run(expected);
    const whole = collect(features.map(({ geometry }) => geometry));

    expect(features).toHaveLength(expected.features_with_geometry);
    for (const corner of [0, 2]) {
      const error = metresBetween(boundsOf(whole).slice(corner, corner + 2), expected.bbox.slice(corner, corner + 2));
      expect(error).toBeLessThan(expected.tolerance_m);
    }
    expect(Math.abs(areaOf(whole) - expected.area_m2)).toBeLessThanOrEqual(Math.max(1, expected.area_m2 * 2e-4));
    expect(features.flatMap(({ properties }) => Object.values(properties))).toContain(expected.sample.value);
    expect(notes.filter(({ kind }) => kind === "skipped" || kind === "invalid")).toEqual([]);
    if (expected.outcome === "warn")
      expect(notes).toContainEqual(
        expect.objectContaining({ kind: "warning", message: expect.stringMatching(CAUSES[file]) }),
      );
  });
});

import { isRefusal } from "@/lib/refusal";
import { checkEmpty } from "./checks/empty";
import { checkInvalid } from "./checks/invalid";
import { checkManyVertices } from "./checks/many-vertices";
import { checkNoArea } from "./checks/no-area";
import { checkOutsideBoundary } from "./checks/outside-boundary";
import { checkSlivers } from "./checks/slivers";
import { type Check, type CheckContext, type CheckedFeature, FIELD } from "./checks/subject";
import { checkTwin } from "./checks/twin";
import { normaliseShape } from "./normalise";
import { partsOf } from "./parts";
import type { Finding, Shape } from "./types";
import { findInvalidity } from "./validity";

export type { CheckContext };

/** Errors come first. */
const CHECKS: Check[] = [
  checkEmpty,
  checkInvalid,
  checkOutsideBoundary,
  checkNoArea,
  checkSlivers,
  checkTwin,
  checkManyVertices,
];

/** All that is wrong with a shape as it stands. One that cannot be read gets an error, not an exception. */
export async function checkShape(shape: Shape, context: CheckContext = {}): Promise<Finding[]> {
  const findings: Finding[] = [];
  try {
    // Only to refuse what is malformed: an adopted shape is checked unrounded, as providers read it.
    const normal = normaliseShape(shape);
    const features: CheckedFeature[] = [];
    for (const [index, { geometry }] of (shape.type === normal.type ? shape : normal).features.entries()) {
      if (partsOf(geometry).length > 0) features.push({ index, geometry, invalidity: await findInvalidity(geometry) });
    }
    for (const check of CHECKS) findings.push(...(await check(features, context)));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    findings.push({ code: "invalid", severity: "error", field: FIELD, message: error.message });
  }
  return findings;
}

import type { Finding } from "@/lib/geometry/types";
import { Refusal } from "@/lib/refusal";
import { ALREADY_SUPERSEDED } from "./succession";

export interface Checked {
  id: string;
  name: string;
  findings: Finding[];
}

const MOST_DETAILS = 100;

/** One line that names the field, the cause and the place. */
export function describeFinding({ field, message, place }: Finding): string {
  return `${field}: ${message}${place ? ` (at longitude ${place[0]}, latitude ${place[1]})` : ""}`;
}

/** Refuses a publication that has errors, or warnings that nobody acknowledged. */
export function requirePublishable(drafts: Checked[], acknowledged: boolean): void {
  const errors = withSeverity(drafts, "error");
  if (errors.length > 0) {
    const lostRace = errors.some((draft) => draft.findings.some((finding) => finding.code === ALREADY_SUPERSEDED));
    throw refusalOf(lostRace ? "conflict" : "bad_param", errors, "cannot be published", drafts.length > 1);
  }
  const warnings = withSeverity(drafts, "warning");
  if (warnings.length > 0 && !acknowledged) {
    throw refusalOf(
      "bad_param",
      warnings,
      "cannot be published until the warnings are acknowledged",
      drafts.length > 1,
    );
  }
}

function withSeverity(drafts: Checked[], severity: Finding["severity"]): Checked[] {
  return drafts
    .map(({ id, name, findings }) => ({ id, name, findings: findings.filter((found) => found.severity === severity) }))
    .filter((draft) => draft.findings.length > 0);
}

function refusalOf(code: Refusal["code"], drafts: Checked[], problem: string, named: boolean): Refusal {
  const details = drafts.flatMap(({ name, findings }) =>
    findings.map((finding) => describeFinding(finding) + (named ? ` In “${name}”.` : "")),
  );
  const subject = drafts.length === 1 ? `“${drafts[0]?.name}”` : `${drafts.length} drafts`;
  return new Refusal(code, `${subject} ${problem}.`, details.slice(0, MOST_DETAILS), { drafts });
}

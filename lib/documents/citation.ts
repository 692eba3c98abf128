import type { App } from "@/lib/app";
import { currentPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { schedulesOf } from "@/lib/timeline/schedules";
import type { CitedDocument } from "./cited-document";
import { type Decision, decisionFinder } from "./decisions";

/** A set of bays may be changed by a decision every month for years. */
const MOST_LATER_DECISIONS = 3;

/** A decision that a rule rests on. */
export interface Citation {
  decisionId: string;
  title?: string;
  reference?: string;
  documents: CitedDocument[];
}

/** A move or a calling off is not cited: it also issues again the version that was to be replaced, which never rested on it. */
function isWorthCiting({ title, reference, amends }: Decision): boolean {
  return !amends && (title !== undefined || reference !== undefined);
}

/**
 * What a record rests on: the decision that made its version, and then the latest that issued it again, as on a redrawn
 * zone. Whoever may see the record may see these, since each of them published a record of the same version.
 */
export async function citationsOf(app: App, policy: PublishedPolicy): Promise<Citation[]> {
  const { byRecord, noteOf } = schedulesOf(await currentPolicyCatalog(app));
  const decisionAt = await decisionFinder(app);
  const { step } = noteOf(policy);
  const relatives = (byRecord.get(policy.policy_id)?.records ?? [policy]) as PublishedPolicy[];
  const sequences = relatives
    .filter((other) => noteOf(other).step === step && other.record.sequence <= policy.record.sequence)
    .map(({ record }) => record.sequence)
    .sort((one, other) => one - other);
  const [first, ...others] = new Set(sequences.flatMap((sequence) => decisionAt(sequence) ?? []));
  const hasTakenEffect = ({ calledOffAt, takesEffect }: Decision): boolean =>
    calledOffAt === null && takesEffect <= policy.start_date;
  const later = others.filter(hasTakenEffect).filter(isWorthCiting).slice(-MOST_LATER_DECISIONS);
  const cited = first && isWorthCiting(first) ? [first, ...later] : later;
  return cited.map(({ id, title, reference, documents }) => ({ decisionId: id, title, reference, documents }));
}

/** "Ord. 26-114; Ord. 27-009", or nothing. */
export function referenceOf(citations: Citation[]): string {
  return [...new Set(citations.flatMap(({ reference }) => reference ?? []))].join("; ");
}

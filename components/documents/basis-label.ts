import type { Citation } from "@/lib/documents/citation";
import type { Words } from "@/lib/words/messages";

/** A title alone, such as "New edition of Parking bays", names a decision and no law. */
export function basisLabel(citations: Citation[], { t }: Words): string {
  const isBare = ({ reference, documents }: Citation): boolean => !reference && documents.length === 0;
  return t(citations.length > 0 && citations.every(isBare) ? "documents.decidedIn" : "documents.basis");
}

import { FIXED_WORDS } from "@/lib/words/messages";

/** The types that MDS recommends, with their labels. Any other text is allowed too. */
export const GEOGRAPHY_TYPES: Record<string, string> = FIXED_WORDS.messages.types;

export function geographyTypeLabel(type: string, { messages } = FIXED_WORDS): string {
  const labels: Record<string, string> = messages.types;
  return Object.hasOwn(labels, type) ? (labels[type] ?? type) : type;
}

import { spaced } from "./changed-values";

const NOUNS = new Map([
  ["policy", "rule"],
  ["policies", "rules"],
  ["geography", "zone"],
  ["geographies", "zones"],
]);

/** What staff and residents call a kind of record. MDS says "policy" and "geography". */
export function screenNoun(word: string): string {
  return NOUNS.get(word) ?? word;
}

/** The name of a field as staff read it: "replacedPolicyDays" as "replaced rule days". */
export function fieldWords(name: string): string {
  return spaced(name).split(" ").map(screenNoun).join(" ");
}

/** Only after one of these is the word ours. Anywhere else it may be part of the name of a file, a field or a provider. */
const BEFORE_NOUN = "[Aa]|[Aa]ll|another|[Nn]o|one|past|private|public|published|that|[Tt]he|[Tt]his";
const QUOTATION_OR_NOUN = new RegExp(
  `“[^”]*”|(?<=\\b(?:${BEFORE_NOUN}) )(?:${[...NOUNS.keys()].join("|")})(?![\\w-]|[.:]\\w)`,
  "g",
);

/** A sentence that the API shares with the screens, or that was stored, in the screens' nouns. Quoted names are kept. */
export function inScreenWords(sentence: string): string {
  return sentence.replace(QUOTATION_OR_NOUN, screenNoun);
}

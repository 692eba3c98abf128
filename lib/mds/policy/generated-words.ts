import { toMdsText } from "@/lib/mds/values";
import { FIXED_WORDS } from "@/lib/words/messages";
import { zonesPhrase } from "./phrases";
import { PRESETS } from "./presets";
import type { PolicyDraft, Rule } from "./schema";
import { describeRules, type Wording } from "./sentence";

export const GENERATED_FIELDS = ["name", "description"] as const;
export type GeneratedField = (typeof GENERATED_FIELDS)[number];

type Words = Pick<PolicyDraft, GeneratedField>;
type Worded = Words & Pick<PolicyDraft, "rules" | "currency">;

/** Every other kind reads as well with no zones after it. */
export function citywideName(kind: string): string {
  return kind === PRESETS["slow-zone"].label ? FIXED_WORDS.t("kinds.citywide-speed") : kind;
}

/** The name and description that a policy gets when its author gives none. `kind` is such as "Slow zone". */
export function generatedWords(kind: string, rules: Rule[], wording: Wording): Words {
  const zones = rules[0]?.geographies ?? [];
  return {
    name: toMdsText(zones.length ? `${kind}: ${zonesPhrase(zones.map(wording.zoneName))}` : citywideName(kind)),
    description: toMdsText(describeRules(rules, wording).join(" ")),
  };
}

/** A policy's name and description for the same rules on other zones. What a person wrote stays as it is. */
export function wordsOnOtherZones(
  policy: Worded,
  rules: Rule[],
  zoneName: Wording["zoneName"],
  onDates?: string,
): Words {
  const wording = { zoneName, currency: policy.currency, onDates };
  const kinds = [policy.rules[0]?.name ?? "", ...Object.values(PRESETS).map(({ label }) => label)];
  const kind = kinds.find((candidate) => policy.name.startsWith(`${candidate}: `)) ?? "";
  const before = generatedWords(kind, policy.rules, wording);
  const after = generatedWords(kind, rules, wording);
  return {
    name: kind && policy.name === before.name ? after.name : policy.name,
    description: policy.description === before.description ? after.description : policy.description,
  };
}

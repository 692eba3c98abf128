import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { citywideName, GENERATED_FIELDS, type GeneratedField, generatedWords } from "@/lib/mds/policy/generated-words";
import { formOf } from "@/lib/mds/policy/preset-form";
import { PRESETS } from "@/lib/mds/policy/presets";
import { geographiesOf, type Policy, type Rule } from "@/lib/mds/policy/schema";
import { readNamedSets } from "./sets";
import type { StaffPolicy } from "./staff-policy";
import { zoneFinder, zoneNamer } from "./zones";

/** The rules as they may have been written, before publishing filled in the boundary for those that named no zone. */
function beforeFilling(rules: Rule[]): Rule[][] {
  const filled = rules.at(-1)?.geographies.join();
  return [rules, rules.map((rule) => (rule.geographies.join() === filled ? { ...rule, geographies: [] } : rule))];
}

/**
 * Which of a policy's name and description follow its rules. The form stores that. For a policy from an earlier release,
 * a file or the API, only a text that is word for word what the form would write does, so nobody's own words are lost.
 */
export async function generatedFieldsOf(app: App, actor: Actor, item: StaffPolicy): Promise<GeneratedField[]> {
  const { policy, generated, writtenRules: rules = policy.rules } = item;
  if (generated) return generated;
  const { sets } = await readNamedSets(app, rules);
  const findZone = await zoneFinder(app.db.read, actor, await currentZoneCatalog(app), geographiesOf(rules), app.now());
  const setName = (id: string): string | undefined => (item.sets?.find((set) => set.id === id) ?? sets.get(id))?.name;
  const wording = {
    zoneName: (id: string) => setName(id) ?? zoneNamer(findZone)(id),
    currency: policy.currency,
    onDates: item.datesName,
  };
  const form = formOf(rules);
  const kind = form ? PRESETS[form.preset].label : (rules[0]?.name ?? "");
  const candidates = beforeFilling(rules).map((some) => generatedWords(kind, some, wording));
  // Earlier releases called a citywide speed limit by its kind alone.
  const isBareKind = policy.name === kind && candidates.some(({ name }) => name === citywideName(kind));
  return GENERATED_FIELDS.filter(
    (field) => (field === "name" && isBareKind) || candidates.some((words) => words[field] === policy[field]),
  );
}

/** Earlier releases did not store it. Their form put a rule's zones after a colon in its name. */
export function guessWholeCity({ name, rules }: Policy, generated: GeneratedField[], boundaries: string[]): boolean {
  const isOnBoundaries = ({ geographies }: Rule): boolean =>
    String(geographies.toSorted()) === String(boundaries.toSorted());
  return generated.includes("name") && !name.includes(": ") && rules.every(isOnBoundaries);
}

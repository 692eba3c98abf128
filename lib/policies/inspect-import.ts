import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { suggestedRules } from "@/lib/mds/policy/corrections";
import type { ReadPolicy } from "@/lib/mds/policy/read";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { currentStaffWords } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { currentPolicyCatalog } from "./catalog";
import { checkCircumstances, spansOf } from "./check-circumstances";
import { policiesBeside } from "./check-draft";
import { checkRules, type RuleFinding } from "./check-rules";
import { warning } from "./findings";
import { findOverlapsOfEach } from "./overlaps";
import { everywhereFor, fillEverywhere, zoneFinder, zoneNamer } from "./zones";

interface Described {
  sentences: string[];
  /** For a map: a rule that names no zone has the agency's boundary here. */
  rules: Rule[];
}

/** What someone must know of a policy before taking it in. */
export interface Inspection extends Described {
  /** Those of the form, and each mend that may have changed the meaning. */
  warnings: RuleFinding[];
  /** What its authors probably meant. `useSuggestions` makes a draft of that instead. */
  suggestion?: Described & { label: string };
}

function warningsOfReading({ changesOfMeaning }: ReadPolicy): RuleFinding[] {
  return changesOfMeaning.map(({ field, message }) => {
    const number = Number(field.split(".")[1]) + 1;
    return warning("meaning-changed", field, `Clause ${number} in the file: ${message}`);
  });
}

/** Describes and checks the policies of a file. It compares shapes, so it runs before the write and not in it. */
export async function inspectPolicies(
  app: App,
  actor: Actor,
  policies: ReadPolicy[],
  jurisdictionKey: string | null,
): Promise<Map<ReadPolicy, Inspection>> {
  const catalog = await currentZoneCatalog(app);
  const zoneLists = policies.map(({ policy }) => geographiesOf(policy.rules));
  const findZone = await zoneFinder(app.db.read, actor, catalog, [...new Set(zoneLists.flat())], app.now());
  const overlaps = await findOverlapsOfEach(app.db.read, findZone, zoneLists);
  const everywhere = await everywhereFor(app.db.read, catalog, jurisdictionKey, app.now());
  const words = await currentStaffWords(app);
  const timeZone = await readTimeZones(app.db.read);
  const policyCatalog = await currentPolicyCatalog(app);

  const inspect = (read: ReadPolicy, index: number): Inspection => {
    const { rules, currency, mode_id, start_date = app.now(), end_date, prev_policies } = read.policy;
    const describe = (some: Rule[]): Described => ({
      sentences: describeRules(some, { zoneName: zoneNamer(findZone), currency, words }),
      rules: fillEverywhere(some, everywhere),
    });
    const ofCircumstances = checkCircumstances(
      { ...read.policy, rules: fillEverywhere(rules, everywhere) },
      {
        spans: spansOf(start_date, end_date),
        timeZone,
        others: policiesBeside(policyCatalog, actor, prev_policies),
        findZone,
        words,
      },
    );
    const suggestion = suggestedRules(rules);
    return {
      ...describe(rules),
      warnings: [
        ...checkRules(rules, findZone, overlaps[index] ?? [], mode_id),
        ...ofCircumstances,
        ...warningsOfReading(read),
      ],
      ...(suggestion && { suggestion: { label: suggestion.label, ...describe(suggestion.rules) } }),
    };
  };
  return new Map(policies.map((read, index) => [read, inspect(read, index)]));
}

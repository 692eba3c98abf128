import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import type { Finding } from "@/lib/geometry/types";
import { hasLimits } from "@/lib/mds/policy/effect";
import { findMasked } from "@/lib/mds/policy/masking";
import { geographiesOf, MOST_RULES, type Rule, ruleSchema } from "@/lib/mds/policy/schema";
import { parseOrRefuse } from "@/lib/refusal";
import { warning } from "./findings";
import { findOverlaps, type Overlap } from "./overlaps";
import { type FindZone, zoneFinder, zoneNamer } from "./zones";

/** What is odd about the rules themselves, whenever they are published. */
export function checkRules(rules: Rule[], findZone: FindZone, overlaps: Overlap[]): Finding[] {
  const nameOf = zoneNamer(findZone);
  const title = (index: number): string => `${index + 1} (“${rules[index]?.name}”)`;
  const nested = new Set(overlaps.filter(({ inside }) => inside).map(({ smaller, larger }) => smaller + larger));
  const masked = findMasked(rules, (inner, outer) => nested.has(inner + outer)).map(({ rule, by }) =>
    warning(
      "masked-rule",
      `rules.${rule}`,
      `Rule ${title(rule)} never applies, because rule ${title(by)} matches first.`,
    ),
  );
  const overlapping = overlaps.flatMap(({ smaller, larger }) => {
    const index = rules.findIndex(({ geographies }) => geographies.includes(smaller) && geographies.includes(larger));
    const message = `“${nameOf(smaller)}” and “${nameOf(larger)}” overlap. The zones of one rule should not.`;
    return index < 0 ? [] : [warning("zones-overlap", `rules.${index}.geographies`, message)];
  });
  const idleFees = rules.flatMap((rule, index) => {
    const isIdle = rule.rate_amount !== undefined && rule.rate_applies_when === "out_of_bounds" && !hasLimits(rule);
    const message = `The fee in rule ${title(index)} is never due: it is charged outside the limits, and there are none.`;
    return isIdle ? [warning("idle-fee", `rules.${index}.rate_applies_when`, message)] : [];
  });
  return [...masked, ...overlapping, ...idleFees];
}

/** The same for rules that are still being written. */
export async function checkUnsavedRules(app: App, actor: Actor, input: unknown): Promise<Finding[]> {
  permit(actor, "policies:write");
  const { rules } = parseOrRefuse(z.object({ rules: z.array(ruleSchema).max(MOST_RULES) }), input);
  const ids = geographiesOf(rules);
  const findZone = await zoneFinder(app.db.read, actor, await currentCatalog(app), ids, app.now());
  return checkRules(rules, findZone, await findOverlaps(app.db.read, findZone, ids));
}

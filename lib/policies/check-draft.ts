import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { draftExtrasSchema } from "@/lib/lifecycle/draft-columns";
import { geographiesOf, policyDraftSchema } from "@/lib/mds/policy/schema";
import { uuidSchema } from "@/lib/mds/values";
import { requireUsableDates } from "@/lib/named-dates/store";
import { parseOrRefuse } from "@/lib/refusal";
import { currentStaffWords } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { soonestStart } from "@/lib/timeline/soonest";
import { currentPolicyCatalog, isVisibleTo, type PolicyCatalog, type PublishedPolicy } from "./catalog";
import { checkCircumstances, spansOf, spansOnDates } from "./check-circumstances";
import { checkRules, type RuleFinding } from "./check-rules";
import { warning } from "./findings";
import { findOverlaps } from "./overlaps";
import { readNamedSets } from "./sets";
import { datesSchema } from "./timing-input";
import { everywhereFor, fillEverywhere, zoneFinder } from "./zones";

const { rules, mode_id, provider_ids, prev_policies, start_date, end_date } = policyDraftSchema.shape;

/** As much of a draft as the checks read. It needs no name yet. */
const uncheckedSchema = z.object({
  ...{ rules, mode_id, provider_ids, prev_policies, start_date, end_date },
  dates: datesSchema.nullish(),
  named_dates: uuidSchema.nullish(),
  jurisdiction: draftExtrasSchema.shape.jurisdiction,
});

const NO_BOUNDARY =
  "It applies in the whole city, but the city's boundary is not known yet. You can save it, but to publish it, first import or draw the boundary under Zones, give it the type Municipal boundary, and publish that.";

/** The published policies that the actor may see, but for those that a draft replaces. */
export function policiesBeside(
  policyCatalog: PolicyCatalog,
  actor: Actor,
  replacedIds: string[] = [],
): PublishedPolicy[] {
  return [...policyCatalog.values()].filter(
    (policy) => isVisibleTo(actor, policy) && !replacedIds.includes(policy.policy_id),
  );
}

/** The warnings about a draft, saved or not. The form and the Policy Author API both show these. */
export async function checkDraft(
  app: App,
  actor: Actor,
  draft: z.output<typeof uncheckedSchema>,
): Promise<RuleFinding[]> {
  const { read } = app.db;
  const expanded = (await readNamedSets(app, draft.rules)).expand(draft.rules);
  const ids = geographiesOf(expanded);
  const catalog = await currentZoneCatalog(app);
  const findZone = await zoneFinder(read, actor, catalog, ids, app.now());
  const start = soonestStart(app.now(), draft.start_date);
  const everywhere = await everywhereFor(read, catalog, draft.jurisdiction ?? null, start);
  const timeZone = await readTimeZones(read);
  const spans = spansOf(start, draft.end_date, draft.dates);
  const named = draft.named_dates ? await requireUsableDates(read, actor, draft.named_dates) : undefined;
  const unbounded = everywhere.length > 0 ? -1 : draft.rules.findIndex(({ geographies }) => geographies.length === 0);
  return [
    ...(unbounded < 0 ? [] : [warning("no-boundary", `rules.${unbounded}.geographies`, NO_BOUNDARY)]),
    ...checkRules(expanded, findZone, await findOverlaps(read, findZone, ids), draft.mode_id),
    ...checkCircumstances(
      { ...draft, rules: fillEverywhere(expanded, everywhere) },
      {
        spans: named ? spansOnDates(spans, named, timeZone) : spans,
        timeZone,
        others: policiesBeside(await currentPolicyCatalog(app), actor, draft.prev_policies),
        findZone,
        words: await currentStaffWords(app),
      },
    ),
  ];
}

/** The same for what is still being written. */
export async function checkUnsavedRules(app: App, actor: Actor, input: unknown): Promise<RuleFinding[]> {
  permit(actor, "policies:write");
  return checkDraft(app, actor, parseOrRefuse(uncheckedSchema, input));
}

// The headings, figures and links that the Today page and the weekly mail share.
import type { Words } from "@/lib/words/messages";
import type { Figures, Topic } from "./read";
import { DAYS_AHEAD, DAYS_TO_RENEW, type Target } from "./row";

export const ALL_CLEAR = "Nothing needs your attention";

export const HEADINGS: Record<Topic, string> = {
  waiting: "Waiting for you",
  soon: `In the next ${DAYS_AHEAD} days`,
  providers: "Providers",
  comments: "Comments",
  sources: "Sources",
  expiring: `Ending within ${DAYS_TO_RENEW} days`,
};

/** Each figure by its label. */
export function headlinesOf(figures: Figures, words: Words): Record<string, string> {
  const { rulesInForce, zonesInForce, inReview, providers, providersUpToDate } = figures;
  const upToDate = `${words.number(providersUpToDate)} of ${words.number(providers)}`;
  return {
    "Rules in force": words.number(rulesInForce),
    "Zones in force": words.number(zonesInForce),
    "Changes in review": words.number(inReview),
    ...(providers > 0 && { "Providers up to date": upToDate }),
  };
}

export function pathOf(target: Target): string {
  switch (target.page) {
    case "proposal":
      return `/admin/changes/${target.id}`;
    case "policy":
      return `/admin/policies/${target.id}`;
    case "geography":
      return `/admin/geographies/${target.id}`;
    case "provider":
      return `/admin/providers/${target.id}`;
    case "source":
      return `/admin/import?check=${target.id}`;
    case "sources":
      return "/admin/import";
    case "calendar":
      return `/admin/changes?view=calendar&day=${target.day}`;
    case "waiting":
    case "coming":
      return `/admin/changes?view=${target.page}`;
    case "jurisdiction":
      return "/admin/jurisdictions";
    case "vehicles":
      return "/admin/vehicles?view=figures";
    case "tokens":
      return "/admin/settings/tokens";
  }
}

// The headings and figures that the Today page and the weekly mail share.
import type { Words } from "@/lib/words/messages";
import type { Figures, Topic } from "./read";
import { DAYS_AHEAD, DAYS_TO_RENEW } from "./row";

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

import type { Finding } from "../types";
import { type Check, FIELD } from "./subject";

const MOST_FINDINGS = 100;

const PLAIN_WORDS: Record<string, string> = {
  "Self-intersection": "The border crosses itself",
  "Ring Self-intersection": "The border touches itself",
  "Hole lies outside shell": "A hole lies outside its area",
  "Holes are nested": "A hole lies inside another hole",
  "Interior is disconnected": "Holes cut the area apart",
  "Nested shells": "One part lies inside another",
  "Duplicate Rings": "The same border is there twice",
  "Too few points in geometry component": "A part has too few distinct points",
};

export const checkInvalid: Check = (features) =>
  features
    .flatMap(({ index, invalidity }): Finding[] => {
      if (!invalidity) return [];
      const { reason, place } = invalidity;
      const message = `${PLAIN_WORDS[reason] ?? "The geometry is not valid"} (${reason.toLowerCase()}).`;
      return [{ code: "invalid", severity: "error", field: FIELD, message, feature: index, place, fixes: ["repair"] }];
    })
    .slice(0, MOST_FINDINGS);

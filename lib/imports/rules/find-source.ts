import { withoutSecrets } from "../address/keys";
import type { Holdings } from "../holdings";
import { matchFeatures } from "../match";
import type { Edition } from "../prepare";
import { standingFeatures } from "../sources/features";
import { findSource } from "../sources/find";
import type { Source } from "../sources/store";
import type { RuleChoices } from "./choices";

const hostOf = (address: string): string => new URL(address).host;

/**
 * The source whose rules a file takes the place of, where nobody named one. That ends rules, so unless the file is said
 * to be an edition it needs the address or the name of a source of rules, or most of that source's zones.
 */
export function findRulesSource(holdings: Holdings, edition: Edition, choices: RuleChoices): Source | undefined {
  const { address, jurisdiction, update } = choices;
  if (choices.separate) return undefined;
  // Two operators in one city publish much the same zones.
  const isOfOtherPublisher = (source: Source): boolean =>
    address !== undefined && source.address !== null && hostOf(source.address) !== hostOf(address);
  const withRules = holdings.sources.filter((source) => source.rules !== null && !isOfOtherPublisher(source));
  const ofJurisdiction = withRules.filter(({ jurisdictionKey: key }) => (jurisdiction ?? key) === key);
  const atAddress = address && ofJurisdiction.find((source) => source.address === withoutSecrets(address));
  const isOtherLayer = atAddress && String(atAddress.read.layers) !== String(choices.layers);
  if (atAddress && !isOtherLayer) return atAddress;

  const among = (sources: Source[], isSaidToBe: boolean): Source | undefined =>
    findSource({ ...holdings, sources }, edition, { ...choices, update: isSaidToBe });
  if (update) return among(withRules, true) ?? among(holdings.sources, true);
  const features = standingFeatures(holdings);
  const holdsMostOf = ({ id, recipe }: Source): boolean => {
    const known = features.get(id) ?? [];
    return matchFeatures(edition.incoming, known, recipe.matchField).size > known.length / 2;
  };
  const namesakes = ofJurisdiction.filter(({ name }) => name === edition.title);
  // Such a source has rules only on the zones of others.
  const zoneless = namesakes.find(({ id }) => !features.has(id));
  const alike = among(namesakes, false) ?? zoneless ?? among(withRules, false);
  return alike && (namesakes.includes(alike) || holdsMostOf(alike)) ? alike : undefined;
}

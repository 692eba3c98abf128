import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { MOST_NAMED_ZONES } from "@/lib/mds/policy/phrases";
import { translatedName } from "@/lib/mds/policy/translated-name";
import { writtenOf } from "@/lib/timeline/written";
import type { Words } from "@/lib/words/messages";
import { currentPolicyCatalog, type PublishedPolicy } from "./catalog";

/** What gives a published policy's name in a reader's words. */
export async function ruleNamer(
  app: App,
  words: Words,
): Promise<(policy: Pick<PublishedPolicy, "policy_id" | "name">) => string> {
  if (words.language === "en") return ({ name }) => name;
  const zones = await currentZoneCatalog(app);
  const policyCatalog = await currentPolicyCatalog(app);
  return ({ policy_id, name }) => {
    const policy = policyCatalog.get(policy_id);
    const written = policy && writtenOf(policy);
    const placeName = (id: string): string => (written?.sets.find((set) => set.id === id) ?? zones.get(id))?.name ?? "";
    const zoneLists = ((written ?? policy)?.rules ?? [])
      .filter(({ geographies }) => geographies.length <= MOST_NAMED_ZONES)
      .map(({ geographies }) => geographies.map(placeName));
    return translatedName(name, words, zoneLists);
  };
}

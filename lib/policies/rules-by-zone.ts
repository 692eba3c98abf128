import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { addTo } from "@/lib/group-by";
import { isEnding } from "@/lib/mds/policy/ending";
import { ruleIndexesByZone } from "@/lib/mds/policy/schema";
import { type Outcome, summaryOf, zoneEffects } from "@/lib/rules/summary";
import type { Tone } from "@/lib/sheets/draw-map";
import { currentVersions } from "@/lib/timeline/zone-graph";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "./catalog";
import { policiesNaming } from "./naming";

/** The rules of some zones that all have the same. A zone that no published rule names, now or later, has none. */
export interface ZoneRuling {
  zoneIds: string[];
  /** The names of those in force, or with `startsAt`, of all that are to come, soonest first. */
  names: string[];
  /** When the first starts. Given while none is in force. */
  startsAt?: number;
  /**
   * What those in force, or else the first to come, do together at any hour, as the public map would draw it if no
   * other zone lay over these.
   */
  tone: Tone;
}

/** A policy, and one of the zones that it names. */
interface Naming {
  policy: PublishedPolicy;
  zoneId: string;
  /** Which of its rules name the zone. Equal for zones of which it says the same. */
  key: string;
}

function namingsOf(policy: PublishedPolicy): Naming[] {
  const indexes = ruleIndexesByZone(policy.rules);
  return [...indexes].map(([zoneId, own]) => ({ policy, zoneId, key: `${policy.policy_id} ${own}` }));
}

const WITH_EXCEPTIONS: Partial<Record<Outcome, Tone>> = {
  "no-riding": "no-riding-except",
  "no-parking": "no-parking-except",
};

function toneOf(namings: Naming[]): Tone {
  const here = namings.flatMap(({ policy, zoneId }) => policiesNaming([policy], [zoneId]));
  const [outcome = "other-services"] = summaryOf(here).outcomes;
  const withExceptions = WITH_EXCEPTIONS[outcome];
  if (!withExceptions) return outcome;
  const bans = namings
    .flatMap(({ policy, zoneId }) => zoneEffects([policy]).get(zoneId) ?? [])
    .filter(({ effect }) => effect === outcome);
  return bans.length > 0 && bans.every(({ hasExceptions }) => hasExceptions) ? withExceptions : outcome;
}

/** For the list of zones: the published rules that name each, as far as the actor may see them. */
export async function rulesByZone(app: App, actor: Actor): Promise<ZoneRuling[]> {
  permit(actor, "policies:read");
  const policyCatalog = await currentPolicyCatalog(app);
  const catalog = await currentZoneCatalog(app);
  const now = app.now();
  const ahead = [...policyCatalog.values()].filter(
    (policy) =>
      policy.period.end > Math.max(now, policy.period.start) && !isEnding(policy) && isVisibleTo(actor, policy),
  );

  // A zone's planned version has no row of its own, so the rules that wait for it are its present version's.
  const rowIdsOf = (id: string): string[] => {
    const zone = catalog.get(id);
    const isPlannedVersion = zone?.status === "scheduled" && zone.folded;
    return isPlannedVersion ? currentVersions(catalog.graph, id, now).map((version) => version.id) : [id];
  };
  const byZone = new Map<string, Naming[]>();
  const laterNames = new Map<string, Set<string>>();
  for (const policy of ahead.sort((one, other) => one.period.start - other.period.start)) {
    const from = Math.max(policy.period.start, now);
    for (const naming of namingsOf(policy)) {
      for (const id of rowIdsOf(naming.zoneId)) {
        const first = byZone.get(id)?.[0]?.policy.period.start ?? from;
        if (from <= Math.max(first, now)) addTo(byZone, id, naming);
        else if (first > now) laterNames.set(id, (laterNames.get(id) ?? new Set<string>()).add(policy.name));
      }
    }
  }

  // Thousands of zones share the same few rules.
  const rulings = new Map<string, ZoneRuling>();
  for (const [id, namings] of byZone) {
    const later = [...(laterNames.get(id) ?? [])];
    const key = [...namings.map((naming) => naming.key), ...later].join("\n");
    const start = namings[0]?.policy.period.start ?? now;
    const ruling = rulings.get(key) ?? {
      zoneIds: [],
      names: [...new Set([...namings.map(({ policy }) => policy.name), ...later])],
      startsAt: start > now ? start : undefined,
      tone: toneOf(namings),
    };
    rulings.set(key, ruling);
    ruling.zoneIds.push(id);
  }
  return [...rulings.values()];
}

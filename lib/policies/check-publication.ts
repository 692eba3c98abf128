import type { Finding } from "@/lib/geometry/types";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import { type Policy, type PolicyDraft, ruleIndexesByZone } from "@/lib/mds/policy/schema";
import type { Places } from "@/lib/timeline/sets";
import { nextVersions, takesEffect } from "@/lib/timeline/zone-graph";
import type { PolicyCatalog, PublishedPolicy } from "./catalog";
import { error, TWIN, UNUSABLE_ZONE, warning } from "./findings";
import type { FindZone } from "./zones";

// The checks that depend on the moment of publication, and on what else is published.

/** The places are as they will be once everything that is published with the policy is. */
export function checkZones(policy: Policy, { zones, sets }: Places, findZone: FindZone): Finding[] {
  const everywhere = policy.rules.findIndex((rule) => rule.geographies.length === 0);
  if (everywhere >= 0) {
    const message =
      "It applies everywhere, but no boundary is known. Name its zones, or publish the agency's boundary. If that is published, choose it in Settings.";
    return [error(UNUSABLE_ZONE, `rules.${everywhere}.geographies`, message)];
  }
  return [...ruleIndexesByZone(policy.rules)].flatMap(([id, [firstRule]]) => {
    const field = `rules.${firstRule}.geographies`;
    const set = sets.get(id);
    if (set) return [error(UNUSABLE_ZONE, field, `The set “${set.name}” has no zone in force when this starts.`)];
    const zone = zones.get(id);
    const name = (zone ?? findZone(id))?.name;
    if (name === undefined) return [error(UNUSABLE_ZONE, field, `No published zone has the id ${id}.`)];
    const unusable = (why: string): Finding[] => [error(UNUSABLE_ZONE, field, `The zone “${name}” (${id}) ${why}.`)];
    if (!zone) return unusable("is not published yet");
    const isReplaced = nextVersions(zones, zone).length > 0;
    if (!takesEffect(zone) || zone.end <= policy.start_date) {
      return unusable(
        isReplaced
          ? "is superseded by the time this starts: use its new version"
          : "is retired by the time this starts",
      );
    }
    if (zone.start > policy.start_date) {
      return [warning("zone-starts-later", field, `The zone “${name}” takes effect only after this rule starts.`)];
    }
    if (isReplaced || zone.end >= (policy.end_date ?? Infinity)) return [];
    const message = `The zone “${name}” retires before this rule ends, and the rule will still bind there. Change the dates of one of them.`;
    return [warning("zone-retires-first", field, message)];
  });
}

/** Whoever could read a policy must be able to read what replaces it, and nobody may learn of a private one. */
export function checkPrivacy(policy: PolicyDraft, isPrivate: boolean, predecessors: PublishedPolicy[]): Finding[] {
  return predecessors.flatMap(({ name, record, provider_ids = [] }) => {
    if (isPrivate && !record.private)
      return [error("privacy", "private", `A private rule cannot replace “${name}”, which is public.`)];
    if (!record.private) return [];
    if (!isPrivate)
      return [
        error("privacy", "private", `A public rule cannot replace “${name}”, which is private. End that one instead.`),
      ];
    const isRead = provider_ids.every((id) => policy.provider_ids?.includes(id));
    return isRead
      ? []
      : [
          error(
            "privacy",
            "provider_ids",
            `It must name every provider of “${name}”, or one could not see that it was replaced.`,
          ),
        ];
  });
}

/** An adopted policy may name a predecessor that comes here only after it. */
export function checkSuccessorsPrivacy(id: string, isPrivate: boolean, policyCatalog: PolicyCatalog): Finding[] {
  const differs = [...policyCatalog.values()].some(
    ({ prev_policies, record }) => record.private !== isPrivate && prev_policies?.includes(id),
  );
  const message = `A ${isPrivate ? "public" : "private"} rule here says that it replaces this id, which it may not.`;
  return differs ? [error("privacy", "private", message)] : [];
}

export function contentKeyOf(policy: PolicyDraft): string {
  const { name, description, mode_id, provider_ids, currency = "USD", end_date } = policy;
  return JSON.stringify([
    name,
    description,
    mode_id,
    provider_ids?.toSorted(),
    currency,
    end_date,
    rulesKeyOf(policy.rules),
  ]);
}

/** A start that publishing moved up counts as the same as any start before it. */
export function checkTwin(policy: Policy, startMoved: boolean, inForce: Policy[]): Finding[] {
  const twin = inForce.find(
    (other) =>
      other.name === policy.name &&
      (startMoved ? other.start_date <= policy.start_date : other.start_date === policy.start_date) &&
      !policy.prev_policies?.includes(other.policy_id) &&
      contentKeyOf(other) === contentKeyOf(policy),
  );
  return twin
    ? [error(TWIN, "policy_id", `It is the same as the rule “${twin.name}” (${twin.policy_id}) in all but its id.`)]
    : [];
}

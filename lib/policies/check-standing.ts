import type { Finding } from "@/lib/geometry/types";
import { meaningOf } from "@/lib/mds/policy/meaning";
import { geographiesOf, type Policy, type PolicyDraft } from "@/lib/mds/policy/schema";
import { error, TWIN, UNUSABLE_ZONE, warning } from "./findings";
import type { Register, Registered } from "./register";
import { type FindZone, takesEffectAt } from "./zones";

// The checks that depend on the moment of publication, and on what else is published.

/** `joining` are the draft zones that are published in the same transaction. */
export function checkZones(policy: Policy, findZone: FindZone, joining: ReadonlyMap<string, string[]>): Finding[] {
  const replaced = new Set([...joining.values()].flat());
  const everywhere = policy.rules.findIndex((rule) => rule.geographies.length === 0);
  if (everywhere >= 0) {
    const message =
      "It applies everywhere, but no boundary is known. Name its zones, or publish the agency's boundary.";
    return [error(UNUSABLE_ZONE, `rules.${everywhere}.geographies`, message)];
  }
  return geographiesOf(policy.rules).flatMap((id) => {
    const field = `rules.${policy.rules.findIndex((rule) => rule.geographies.includes(id))}.geographies`;
    const zone = findZone(id);
    if (!zone) return [error(UNUSABLE_ZONE, field, `No published zone has the id ${id}.`)];
    const unusable = (why: string): Finding[] => [
      error(UNUSABLE_ZONE, field, `The zone “${zone.name}” (${id}) ${why}.`),
    ];
    if (zone.stage !== "published" && !joining.has(id)) return unusable("is not published yet");
    if (zone.status === "superseded" || replaced.has(id)) return unusable("is superseded: use its new version");
    if (zone.status === "retired") return unusable("is retired");
    if (takesEffectAt(zone) > policy.start_date) {
      return [
        warning("zone-starts-later", field, `The zone “${zone.name}” takes effect only after this policy starts.`),
      ];
    }
    const retiresFirst = (zone.retireDate ?? Infinity) < (policy.end_date ?? Infinity);
    return retiresFirst
      ? [
          warning(
            "zone-retires-first",
            field,
            `The zone “${zone.name}” retires before this policy ends. To keep it on the map, start a new version of the zone with a later date.`,
          ),
        ]
      : [];
  });
}

export function checkDates(policy: Policy, draft: PolicyDraft): Finding[] {
  if (policy.start_date < (policy.end_date ?? Infinity)) return [];
  if (draft.rules.length === 0)
    return [error("dates-out-of-order", "start_date", "The policy that it ends is over by then.")];
  const message =
    policy.start_date === draft.start_date
      ? "It would end before it starts."
      : "It would end before it starts: providers are owed 20 minutes' notice from publication.";
  return [error("dates-out-of-order", "end_date", message)];
}

/** Whoever could read a policy must be able to read what replaces it, and nobody may learn of a private one. */
export function checkPrivacy(policy: PolicyDraft, isPrivate: boolean, predecessors: Registered[]): Finding[] {
  return predecessors.flatMap(({ name, record, provider_ids = [] }) => {
    if (isPrivate && !record.private)
      return [error("privacy", "private", `A private policy cannot replace “${name}”, which is public.`)];
    if (!record.private) return [];
    if (!isPrivate)
      return [
        error(
          "privacy",
          "private",
          `A public policy cannot replace “${name}”, which is private. End that one instead.`,
        ),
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
export function checkHeirs(id: string, isPrivate: boolean, register: Register): Finding[] {
  const differs = [...register.values()].some(
    ({ prev_policies, record }) => record.private !== isPrivate && prev_policies?.includes(id),
  );
  const message = `A ${isPrivate ? "public" : "private"} policy here says that it replaces this id, which it may not.`;
  return differs ? [error("privacy", "private", message)] : [];
}

export function essenceOf(policy: PolicyDraft): string {
  const { name, description, mode_id, provider_ids, currency = "USD", end_date } = policy;
  return JSON.stringify([
    name,
    description,
    mode_id,
    provider_ids?.toSorted(),
    currency,
    end_date,
    meaningOf(policy.rules),
  ]);
}

/** A start that publishing moved up counts as the same as any start before it. */
export function checkTwin(policy: Policy, startMoved: boolean, standing: Policy[]): Finding[] {
  const twin = standing.find(
    (other) =>
      other.name === policy.name &&
      (startMoved ? other.start_date <= policy.start_date : other.start_date === policy.start_date) &&
      !policy.prev_policies?.includes(other.policy_id) &&
      essenceOf(other) === essenceOf(policy),
  );
  return twin ? [error(TWIN, "policy_id", `It is the same as the policy ${twin.policy_id} in all but its id.`)] : [];
}

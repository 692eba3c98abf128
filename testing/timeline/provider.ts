// Reads MDS feeds as docs/providers.md tells a provider to. It imports nothing, so that it shares no mistake with the product.

const NEVER = Number.POSITIVE_INFINITY;

const asksNothing = (rule) => rule.rule_type === "user" && !rule.messages;

/** A policy binds from its start until its end, or until the start of a policy that names it. */
export function bindingAt(policies, at) {
  const started = policies.filter((policy) => policy.start_date <= at);
  const stopped = new Set(started.flatMap((policy) => policy.prev_policies ?? []));
  return started.filter(
    (policy) => at < (policy.end_date ?? NEVER) && !stopped.has(policy.policy_id) && !policy.rules.every(asksNothing),
  );
}

/** A geography is in force from its effective date until it retires, or until one that names it takes effect. */
export function geographiesAt(geographies, at) {
  const started = geographies.filter((zone) => (zone.effective_date ?? zone.published_date) <= at);
  const stopped = new Set(started.flatMap((zone) => zone.prev_geographies ?? []));
  return started.filter((zone) => at < (zone.retire_date ?? NEVER) && !stopped.has(zone.geography_id));
}

/** The geographies that a policy's rules name. */
export function geographiesOf(policy, geographies) {
  const ids = new Set(policy.rules.flatMap((rule) => rule.geographies));
  return [...ids].map((id) => geographies.find((zone) => zone.geography_id === id));
}

/** Every time at which the answer of `bindingAt` or `geographiesAt` can change. */
export function datesIn(records) {
  const fields = ["start_date", "end_date", "effective_date", "retire_date"];
  return records.flatMap((record) => fields.flatMap((field) => record[field] ?? []));
}

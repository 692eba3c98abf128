import { type Actor, can, reaches } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { type Catalog, loadCatalog } from "@/lib/geographies/catalog";
import type { Dependent, DependentKind, GeographyChange } from "@/lib/geographies/dependents";
import { newDraftColumns } from "@/lib/lifecycle/draft-columns";
import { effectOf } from "@/lib/mds/policy/effect";
import { endingOf, fillEnding, isEnding } from "@/lib/mds/policy/ending";
import { newRuleId } from "@/lib/mds/policy/new-id";
import { geographiesOf, type PolicyDraft } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { readSettings } from "@/lib/settings/read";
import { formatDateTime } from "@/lib/words/dates";
import { isVisibleTo, loadRegister, type Register, type Registered, wireOf } from "./register";
import { earliestStart } from "./settle";
import { stampPolicy } from "./stamp";
import { currentVersions, takesEffectAt, zoneNamer } from "./zones";

type Successor = PolicyDraft & { start_date: number };

/** The policy on the zones that stand in place of its own, from when they do. An ending, if it has none left. */
function successorOf(policy: Registered, changes: GeographyChange[], catalog: Catalog, now: number): Successor {
  let start = earliestStart(policy, now);
  const replace = (id: string): string[] => {
    const change = changes.find((each) => each.id === id);
    // A zone that was replaced earlier, and not followed then, cannot go into a new policy either.
    const versions = change ? [] : currentVersions(catalog, id);
    const others = versions.filter((zone) => zone.id !== id);
    start = others.reduce((latest, zone) => Math.max(latest, takesEffectAt(zone)), Math.max(start, change?.at ?? 0));
    return change?.successorIds ?? versions.flatMap((zone) => (zone.id === id ? [id] : replace(zone.id)));
  };
  const rules = policy.rules
    .map((rule) => ({ ...rule, rule_id: newRuleId(), geographies: [...new Set(rule.geographies.flatMap(replace))] }))
    .filter((rule) => rule.geographies.length > 0);
  const isSpent = rules.length < policy.rules.length && rules.every((rule) => effectOf(rule) === "allowed");
  const next = isSpent
    ? fillEnding(endingOf(policy), [policy])
    : { ...wireOf(policy), prev_policies: [policy.policy_id], rules };
  // Where a successor is already scheduled, this one only stands in until then.
  const until = Number.isFinite(policy.period.end) ? { end_date: policy.period.end } : {};
  return { ...next, start_date: start, ...until };
}

function obstacleTo(actor: Actor, policy: Registered, successor: Successor): string | undefined {
  if (policy.period.end <= successor.start_date)
    return "It is over before a new version could start, so it stays as it is.";
  if (!reaches(actor, policy.record.jurisdictionKey))
    return "It is outside your jurisdictions. It will be flagged for its owners.";
  return can(actor, "policies:publish") ? undefined : "Only an admin can reissue it.";
}

async function find(tables: Tables, actor: Actor, changes: GeographyChange[], now: number): Promise<Dependent[]> {
  const changing = new Set(changes.map((change) => change.id));
  const using = [...(await loadRegister(tables)).values()].filter(
    (policy) =>
      policy.period.end > Math.max(now, policy.period.start) &&
      !isEnding(policy) &&
      isVisibleTo(actor, policy) &&
      geographiesOf(policy.rules).some((id) => changing.has(id)),
  );
  if (using.length === 0) return [];
  const catalog = await loadCatalog(tables, now);
  const { timeZone } = await readSettings(tables);
  // In a preview the successors are drafts, and go by the name of what they replace.
  const replacedBy = (id: string): string => changes.find(({ successorIds }) => successorIds.includes(id))?.id ?? "";
  const zoneName = zoneNamer((id) => catalog.get(id) ?? catalog.get(replacedBy(id)));
  const isGone = (id: string): boolean =>
    (changes.find((change) => change.id === id)?.successorIds ?? currentVersions(catalog, id)).length === 0;
  return using.map((policy) => {
    const successor = successorOf(policy, changes, catalog, now);
    const obstacle = obstacleTo(actor, policy, successor);
    const when = formatDateTime(successor.start_date, timeZone);
    const { end, takeover } = policy.period;
    const until =
      end === takeover && Number.isFinite(end) ? ` until ${formatDateTime(end, timeZone)}, as was scheduled` : "";
    const gone = geographiesOf(policy.rules).filter(isGone);
    let effect = `It is reissued for the new version, from ${when}${until}.`;
    if (isEnding(successor)) effect = `It has no zone left, and ends on ${when}.`;
    else if (gone.length > 0) {
      // Said in full, because without its exception a ban covers more ground than before.
      const sentences = describeRules(successor.rules, { zoneName, currency: successor.currency });
      const lost = gone.length > 1 ? `${gone.length} of its zones` : `“${gone.map(zoneName)}”`;
      effect = `It is reissued without ${lost}, from ${when}${until}: ${sentences.slice(0, 3).join(" ")}`;
    }
    const geographyIds = geographiesOf(policy.rules).filter((id) => changing.has(id));
    return {
      kind: "policy",
      id: policy.policy_id,
      name: policy.name,
      geographyIds,
      effect: obstacle ?? effect,
      canFollow: !obstacle,
    };
  });
}

/** One write may reissue hundreds of policies, each of which needs only what stood before any was. */
const standings = new WeakMap<Write, [Register, Catalog]>();

async function follow(write: Write, actor: Actor, id: string, changes: GeographyChange[]): Promise<void> {
  const [register, catalog] = standings.get(write) ?? [
    await loadRegister(write.tx),
    await loadCatalog(write.tx, write.now),
  ];
  standings.set(write, [register, catalog]);
  const before = register.get(id) as Registered;
  const successor = successorOf(before, changes, catalog, write.now);
  const row = await newDraftColumns(write, actor, "policy", { name: successor.name, prevIds: [id] });
  await stampPolicy(write, {
    row,
    policy: { ...successor, policy_id: row.id, published_date: write.now },
    isPrivate: before.record.private,
    findings: [],
    action: "publish",
    detail: { reissueOf: id },
  });
}

/** Keeps policies on live ground when the zones that they name are superseded or retired. */
export const POLICY_DEPENDENTS: DependentKind = { find, follow };

import { type Actor, reaches } from "@/lib/access/actor";
import { inBatches } from "@/lib/db/batches";
import type { Write } from "@/lib/db/write";
import type { ZoneCatalog } from "@/lib/geographies/catalog";
import type { Finding } from "@/lib/geometry/types";
import { newDraftColumns } from "@/lib/lifecycle/draft-columns";
import { findRows } from "@/lib/lifecycle/guards";
import { withoutAbsent } from "@/lib/mds/absent";
import { fillEnding } from "@/lib/mds/policy/ending";
import { omissionsOf } from "@/lib/mds/policy/older-versions";
import { type ReadPolicy, readPolicy } from "@/lib/mds/policy/read";
import { geographiesOf, type Policy, type PolicyDraft } from "@/lib/mds/policy/schema";
import { badField } from "@/lib/refusal";
import { isVisibleTo, type PolicyCatalog } from "./catalog";
import { contentKeyOf } from "./check-publication";
import { insertPolicy } from "./create";
import type { PolicyToStore } from "./store-published";
import { everywhereFor, fillEverywhere, permitZones } from "./zones";

export interface ImportOutcome {
  name: string;
  outcome: "draft" | "adopted" | "unchanged" | "refused";
  id?: string;
  /** What was changed, or for a refusal why. Each starts with the field. */
  notes: string[];
}

export interface ImportContext {
  write: Write;
  actor: Actor;
  jurisdiction: string | null | undefined;
  catalog: ZoneCatalog;
  policyCatalog: PolicyCatalog;
  /** What is published or drafted here so far, this file's earlier entries included. */
  published: Map<string, Policy>;
  drafted: Map<string, string>;
}

/** Publishes another system's policy as it stands. */
export type AdoptPolicy = (policy: Omit<PolicyToStore, "action">) => Promise<void>;

export const identityOf = (policy: PolicyDraft): string => `${policy.start_date} ${contentKeyOf(policy)}`;

/** Adopts a policy, or says why it can only be a draft. */
async function adopt(
  context: ImportContext,
  { private: isPrivate = false, ...given }: PolicyDraft,
  notes: string[],
  findings: Finding[],
  store: AdoptPolicy,
): Promise<string | undefined> {
  const { write, actor, jurisdiction, catalog, published } = context;
  const { policy_id, start_date, published_date, prev_policies = [] } = given;
  if (!policy_id || !start_date || !published_date) {
    return `${policy_id ? (start_date ? "published_date" : "start_date") : "policy_id"}: is missing, and adoption invents none`;
  }
  const earlier = await inBatches(prev_policies, (ids) => write.tx.policy.findMany({ where: { id: { in: ids } } }));
  if (
    earlier.some(
      (row) => row.stage !== "published" || row.private !== isPrivate || !reaches(actor, row.jurisdictionKey),
    )
  ) {
    return "prev_policies: names a policy here that it may not replace";
  }
  const successors = await write.tx.succession.findMany({ where: { kind: "policy", predecessorId: policy_id } });
  const where = { id: { in: successors.map(({ successorId }) => successorId) }, private: !isPrivate };
  if (successors.length > 0 && (await write.tx.policy.count({ where })) > 0) {
    return "private: differs from that of a policy here that replaces it";
  }
  const row = await newDraftColumns(write, actor, "policy", {
    id: policy_id,
    name: given.name,
    prevIds: [],
    jurisdictionKey: jurisdiction,
  });
  const isBare = given.rules.some((rule) => rule.geographies.length === 0);
  const rules =
    given.rules.length === 0
      ? fillEnding(
          given,
          prev_policies.flatMap((id) => published.get(id) ?? []),
        ).rules
      : fillEverywhere(
          given.rules,
          isBare ? await everywhereFor(write.tx, catalog, row.jurisdictionKey, write.now) : [],
        );
  if (rules.some((rule) => rule.geographies.length === 0))
    return "rules: no geography is named, and none can be filled in";
  if (given.rules.length === 0) notes.push("rules: was empty, so one rule with no limits was added");
  if (isBare) notes.push("rules: the agency's boundary was filled in where a rule named no geography");
  const policy = { ...given, policy_id, start_date, published_date, rules };
  await permitZones(write.tx, actor, policy);
  await store({ row, policy, isPrivate, findings });
  published.set(policy_id, policy);
  return undefined;
}

/** Takes in one policy of a file, or throws its refusal before writing anything. An adoption records the warnings. */
export async function importOnePolicy(
  context: ImportContext,
  read: ReadPolicy,
  warnings: Finding[],
  adopting?: AdoptPolicy,
): Promise<ImportOutcome> {
  const { write, actor, catalog, policyCatalog, published, drafted } = context;
  const policy = read.policy;
  const notes = [...read.notes];
  const { name, policy_id: id } = policy;
  const here = policyCatalog.get(id ?? "");
  const same = here && !isVisibleTo(actor, here) ? undefined : published.get(id ?? "");
  const asStored = same && readPolicy(same, adopting ? "adoption" : "file").policy;
  // Adoption fills in empty rules and geographies, which does not make the entry a different one.
  const isFilled = policy.rules.length === 0 || policy.rules.some((rule) => rule.geographies.length === 0);
  if (asStored && identityOf(asStored) === identityOf(isFilled ? { ...policy, rules: asStored.rules } : policy)) {
    return { name, id, outcome: "unchanged", notes: [] };
  }
  const unknown = geographiesOf(policy.rules).filter((zone) => !catalog.has(zone));
  if (unknown.length > 0) {
    const which =
      unknown.length === 1 ? `the zone ${unknown[0]} is` : `${unknown.length} of its zones, such as ${unknown[0]}, are`;
    notes.push(`geographies: ${which} not published here; adopt the file of zones too`);
  }
  notes.push(...omissionsOf(policy).map(({ reason }) => `rules: ${reason}, so that version's feed leaves it out`));

  const isTaken = id !== undefined && (await findRows(write.tx, "policy", [id])).size > 0;
  const obstacle = isTaken
    ? "policy_id: is already taken"
    : adopting
      ? await adopt(context, policy, notes, warnings, adopting)
      : undefined;
  if (adopting && !obstacle) return { name, id, outcome: "adopted", notes };
  const twinId = drafted.get(identityOf(policy));
  if (twinId)
    return { name, id: twinId, outcome: "unchanged", notes: adopting ? [`${obstacle}; it is here as a draft`] : [] };
  if (obstacle) notes.push(`${obstacle}, so it is a draft${isTaken ? " with a new id" : ""}`);

  const known = await findRows(write.tx, "policy", policy.prev_policies ?? []);
  const prev = policy.prev_policies?.filter((other) => known.has(other));
  if (prev?.length !== policy.prev_policies?.length) notes.push("prev_policies: those that are not here were left out");
  if (policy.rules.length === 0 && !prev?.length)
    throw badField("prev_policies", "the policy that it ends is not here");
  const kept = withoutAbsent({
    ...policy,
    policy_id: isTaken ? undefined : id,
    prev_policies: prev?.length ? prev : undefined,
  });
  const draft = await insertPolicy(write, actor, kept, context.jurisdiction);
  drafted.set(identityOf(policy), draft.id);
  return { name, id: draft.id, outcome: "draft", notes };
}

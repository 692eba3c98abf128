import { type Actor, permitReach } from "@/lib/access/actor";
import type { Permission } from "@/lib/access/permissions";
import { readRevisions } from "@/lib/db/revisions";
import type { Tables } from "@/lib/db/rows";
import { noSuchJurisdiction } from "@/lib/jurisdictions/check-revision";
import { alreadyPublished, findRows, notFound } from "@/lib/lifecycle/guards";
import { KINDS, type Kind, type LifecycleRow } from "@/lib/lifecycle/kinds";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { readNamedDates } from "@/lib/named-dates/store";
import { Refusal } from "@/lib/refusal";
import { noSuchNamedDates } from "@/lib/timeline/plan-named-dates";
import { revisionsOf } from "@/lib/timeline/revisions";
import { noSuchSet } from "@/lib/timeline/sets";
import { screenNoun } from "@/lib/words/screen-words";
import type { Change } from "./change";

/** Who may ask for each kind of change, and who may publish it. One of a set or of named dates needs a publisher only if it reissues a policy. */
export const PERMISSIONS: Record<Change["kind"], { write: Permission; publish: Permission }> = {
  ...KINDS,
  set: { write: "geographies:write", publish: "geographies:write" },
  dates: { write: "policies:write", publish: "policies:write" },
  jurisdiction: { write: "jurisdictions:write", publish: "jurisdictions:write" },
  "time-zone": { write: "settings:manage", publish: "settings:manage" },
};

/** A change, with the name and the owner of what it is about. */
export interface NamedChange {
  change: Change;
  name: string;
  jurisdictionKey: string | null;
  /** Its subject is gone, or is not in the state that the change takes it to be in. */
  refusal?: Refusal;
}

function zoneIdsOf(change: Change): string[] {
  if (change.kind !== "set") return change.kind === "geography" ? [change.id] : [];
  const { add = [], remove = [], reopen = [], close } = change;
  return [...add, ...remove, ...reopen, ...(close?.zoneIds ?? [])];
}

function stageFault({ action }: Change, row: LifecycleRow): Refusal | undefined {
  if (row.stage === "published") return action === "publish" ? alreadyPublished(row) : undefined;
  if (action === "publish") return undefined;
  const instead = action === "retire" || action === "end" ? "delete" : "edit or delete";
  return new Refusal("conflict", `“${row.name}” is a draft: ${instead} it instead.`);
}

/** Looks up what the changes are about. Refuses if any of it is outside the actor's reach. */
export async function nameChanges(tables: Tables, actor: Actor, changes: Change[]): Promise<NamedChange[]> {
  const policyIds = changes.filter(({ kind }) => kind === "policy").map(({ id }) => id);
  const rows: Record<Kind, Map<string, LifecycleRow>> = {
    geography: await findRows(tables, "geography", changes.flatMap(zoneIdsOf)),
    policy: await findRows(tables, "policy", policyIds),
  };
  const sets = await tables.zoneSet.findMany();
  const namedDates = await readNamedDates(tables);
  const revisions = await readRevisions(tables);

  const lookUp = (change: Change): Omit<NamedChange, "change"> | Refusal => {
    const { id } = change;
    if (change.kind === "time-zone") return { name: "Time zone", jurisdictionKey: null };
    if (change.kind === "dates") return namedDates.get(id) ?? noSuchNamedDates(id);
    if (change.kind === "set") {
      const set = sets.find((other) => other.id === id);
      const zones = zoneIdsOf(change).map((zoneId) => ({ zoneId, row: rows.geography.get(zoneId) }));
      for (const { row } of zones) if (row) permitReach(actor, row.jurisdictionKey, "This geography");
      const lost = zones.find(({ row }) => !row);
      return set ? { ...set, refusal: lost && notFound("geography", lost.zoneId) } : noSuchSet(id);
    }
    if (change.kind === "jurisdiction") {
      const added =
        change.action === "append" && change.revision.action === "create" ? change.revision.body : undefined;
      const created = change.action === "create" ? change.fields : added;
      if (created) return { name: jurisdictionName(created), jurisdictionKey: null };
      const body = revisionsOf(revisions, id).at(-1)?.body;
      return body ? { name: jurisdictionName(body), jurisdictionKey: body.agency_key } : noSuchJurisdiction(id);
    }
    const row = rows[change.kind].get(id);
    return row ? { ...row, refusal: stageFault(change, row) } : notFound(change.kind, id);
  };
  return changes.map((change) => {
    const found = lookUp(change);
    if (found instanceof Refusal)
      return { change, name: `an unknown ${screenNoun(change.kind)}`, jurisdictionKey: null, refusal: found };
    permitReach(
      actor,
      found.jurisdictionKey,
      `This ${change.kind === "dates" ? "list of dates" : change.kind.replace("-", " ")}`,
    );
    return { change, name: found.name, jurisdictionKey: found.jurisdictionKey, refusal: found.refusal };
  });
}

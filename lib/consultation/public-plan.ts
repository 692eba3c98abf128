import { randomUUID } from "node:crypto";
import { COMMAND_LINE } from "@/lib/access/actor";
import { parseReach, type Reach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { type Assessment, assess } from "@/lib/changes/assess";
import { type Drafts, draftsOf } from "@/lib/changes/drafts";
import { otherHolders } from "@/lib/changes/held-drafts";
import { publicVersionOf } from "@/lib/changes/public-version";
import { type Snapshot, snapshotForPreview } from "@/lib/changes/snapshot";
import type { Zone } from "@/lib/geographies/zone";
import { changesPublishing } from "@/lib/lifecycle/proposed";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { comparedTime } from "@/lib/proposals/compare-sides";
import { type Sides, sidesOfPlan } from "@/lib/proposals/sides";
import { proposalOf, requireUnpublished } from "@/lib/proposals/store";
import { soonestStart } from "@/lib/timeline/soonest";
import type { Plan } from "@/lib/timeline/wishes";
import type { NewPolicy } from "@/lib/timeline/write-out";
import type { TimeZones } from "@/lib/words/time-zones";
import type { ConsultationRow } from "./open-link";

/** The public record as it would be with one proposal. All that is shown under a link is made from this. */
export interface PublicPlan {
  /** New each time that it is worked out. */
  id: string;
  version: string;
  /** The record without it. This alone holds private policies, so read them from `sides`. */
  snapshot: Snapshot;
  /** With public policies only. */
  sides: Sides;
  /** Every zone that would be published, in the order of the ledger. */
  zones: Map<string, Zone>;
  timeZones: TimeZones;
  publications: Omit<Plan["publications"], "policies">;
  /** When its map is drawn. */
  shown: { at: number; clock: number };
  /** It could not be published as it stands, so parts of it may be missing. */
  isIncomplete: boolean;
  /** It adds, changes or ends a private rule by name. Only staff are told. */
  hasPrivateRules: boolean;
}

function widest(one: Reach, other: Reach): Reach {
  return one && other && [...one, ...other];
}

/** A rule takes along the draft zones that it names, but not one that belongs to another proposal. */
async function withoutOthersZones({ db }: App, proposalId: string, drafts: Drafts): Promise<Drafts> {
  const holderIds = new Set((await otherHolders(db.read, proposalId)).map(({ id }) => id));
  const zoneIds = holderIds.size > 0 ? drafts.zones.map(({ id }) => id) : [];
  const held = (await changesPublishing(db.read, zoneIds)).filter((row) => holderIds.has(row.proposalId));
  const heldIds = new Set(held.map(({ subjectId }) => subjectId));
  return { ...drafts, zones: drafts.zones.filter(({ id }) => !heldIds.has(id)) };
}

function zonesAfter({ snapshot, drafts, plan }: Assessment): Map<string, Zone> {
  const { draftZones, zoneCopies, retirements } = plan.publications;
  const zones = new Map<string, Zone>(snapshot.catalog);
  const draftsById = new Map(drafts.zones.map(({ shape: _shape, ...zone }): [string, Zone] => [zone.id, zone]));
  for (const { id, copyOf, start, retireDate, prevIds } of [...draftZones, ...zoneCopies]) {
    const source = (copyOf ? zones.get(copyOf) : draftsById.get(id)) as Zone;
    zones.set(id, { ...source, id, copyOf, prevIds, retireDate, effectiveDate: start, publishedDate: snapshot.now });
  }
  for (const [id, retireDate] of retirements) zones.set(id, { ...(zones.get(id) as Zone), retireDate });
  return zones;
}

/** The id under which a zone's shape is stored. A copy that is only planned has no row. */
export function shapeIdIn({ snapshot }: PublicPlan, { id, copyOf }: Pick<Zone, "id" | "copyOf">): string {
  return snapshot.catalog.has(id) ? id : (copyOf ?? id);
}

const isPublic = ({ record }: Pick<PublishedPolicy, "record"> | NewPolicy): boolean => !record.private;

/** Not even the date of the comparison may come from a private rule, unless that stops a public one. */
function publicSides({ snapshot, proposal, drafts, plan }: Assessment, zones: Map<string, Zone>): Sides {
  const stopsPublic = ({ prev_policies = [] }: NewPolicy): boolean =>
    prev_policies.some((id) => snapshot.policyCatalog.get(id)?.record.private === false);
  const hasItsZones = ({ rules }: NewPolicy): boolean => geographiesOf(rules).every((id) => zones.has(id));
  const policies = plan.publications.policies.filter((one) => (isPublic(one) ? hasItsZones(one) : stopsPublic(one)));
  const { before, after, ...draftIds } = sidesOfPlan({
    snapshot,
    drafts: { ...drafts, policies: drafts.policies.filter(({ policy }) => !policy.private) },
    plan: { zones: plan.zones, publications: { ...plan.publications, policies } },
    takesEffect: soonestStart(snapshot.now, proposal.effectiveDate),
  });
  return {
    ...draftIds,
    before: { ...before, policies: before.policies.filter(isPublic) },
    after: { ...after, policies: after.policies.filter(isPublic) },
  };
}

function hasErrors({ problems, zones, policies }: Assessment): boolean {
  const findings = [...zones, ...policies].flatMap((draft) => draft.findings);
  return problems.length > 0 || findings.some(({ severity }) => severity === "error");
}

/** Plans a proposal as an admin would publish it. Its geometry is checked, so visitors go through `keptPlan`. */
export async function makePublicPlan(app: App, { proposalId, sharerReach }: ConsultationRow): Promise<PublicPlan> {
  const stored = await requireUnpublished(app.db.read, COMMAND_LINE, proposalId);
  const proposal = proposalOf(stored);
  // A link must not show its maker another jurisdiction's draft zone, even if a rule here names it.
  const reader = { ...COMMAND_LINE, jurisdictions: widest(parseReach(sharerReach), stored.reach) };
  const drafts = await withoutOthersZones(app, proposalId, await draftsOf(app, reader, proposal.changes));
  const snapshot = await snapshotForPreview(app);
  const assessment = await assess(snapshot, COMMAND_LINE, proposal, drafts);

  const { policies: _policies, ...publications } = assessment.plan.publications;
  const isOfPrivateRule = ({ id }: { id: string }): boolean => snapshot.policyCatalog.get(id)?.record.private === true;
  const zones = zonesAfter(assessment);
  const sides = publicSides(assessment, zones);
  const { first, revisions } = snapshot.record.timeZones;
  const planned = publications.timeZones.map((revision) => ({ ...revision, sequence: Infinity }));
  const timeZones = { first, revisions: [...revisions, ...planned] };
  return {
    id: randomUUID(),
    version: publicVersionOf(assessment),
    snapshot,
    sides,
    zones,
    timeZones,
    publications,
    shown: comparedTime(null, snapshot.record.timeZones, sides),
    isIncomplete: hasErrors(assessment),
    hasPrivateRules: drafts.policies.some(({ policy }) => policy.private) || proposal.changes.some(isOfPrivateRule),
  };
}

import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentZoneCatalog, zoneOf } from "@/lib/geographies/catalog";
import { type Candidate, checkGeometry } from "@/lib/geographies/check";
import { withFacts } from "@/lib/geographies/facts";
import type { Zone } from "@/lib/geographies/zone";
import type { Finding } from "@/lib/geometry/types";
import { lightRows, shapeTexts } from "@/lib/lifecycle/geography-columns";
import { type DraftRef, refsOf, requireDraftsAmong } from "@/lib/lifecycle/guards";
import type { Kind } from "@/lib/lifecycle/kinds";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { type Draft, loadDrafts } from "@/lib/policies/draft";
import { findOverlaps, type Overlap } from "@/lib/policies/overlaps";
import { readNamedSets } from "@/lib/policies/sets";
import { everywhereFor, type FindZone, fillEverywhere, zoneFinder } from "@/lib/policies/zones";
import { soonestStart } from "@/lib/timeline/soonest";
import type { Change } from "./change";

/** A proposal's drafts at known revisions, with the results of the checks that need geometry. */
export interface Drafts {
  zones: (Zone & Candidate & { ruleId?: string })[];
  geometry: Map<string, Finding[]>;
  policies: Draft[];
  overlaps: Overlap[];
}

export const NO_DRAFTS: Drafts = { zones: [], geometry: new Map(), policies: [], overlaps: [] };

export function draftIdsOf(changes: Change[], kind: Kind): string[] {
  return changes.filter((change) => change.action === "publish" && change.kind === kind).map(({ id }) => id);
}

export function publishing(kind: Kind, drafts: { id: string }[]): Change[] {
  return drafts.map(({ id }) => ({ action: "publish", kind, id }));
}

/** The drafts that some changes publish, and the draft zones that their policies name. */
export function draftsOf(app: App, actor: Actor, changes: Change[]): Promise<Drafts> {
  const refs = { zones: refsOf(draftIdsOf(changes, "geography")), policies: refsOf(draftIdsOf(changes, "policy")) };
  return loadChecked(app, actor, refs, { withNamedZones: true });
}

/** Geometry checks run before the transaction, so that they do not hold the write lock. */
export async function loadChecked(
  app: App,
  actor: Actor,
  refs: { zones: DraftRef[]; policies: DraftRef[] },
  { withNamedZones = false } = {},
): Promise<Drafts> {
  const { read } = app.db;
  const policies = await loadDrafts(read, actor, refs.policies);
  const asked = await draftZones(app, actor, refs.zones);
  const { overlaps, draftZoneIds } = await surveyZones(app, actor, policies, asked);
  const named = await draftZones(app, actor, refsOf(withNamedZones ? draftZoneIds : []));
  const zones = [...asked, ...named];
  return { zones, geometry: zones.length > 0 ? await checkGeometry(app, zones) : new Map(), policies, overlaps };
}

async function draftZones(app: App, actor: Actor, refs: DraftRef[]): Promise<Drafts["zones"]> {
  const { read } = app.db;
  const ids = [...new Set(refs.map(({ id }) => id))];
  // Rows before shapes: a save in between leaves an old revision here, which the gate then refuses.
  const rows = await withFacts(read, await lightRows(read, ids));
  requireDraftsAmong(rows, actor, "geography", refs);
  const shapes = await shapeTexts(read, ids);
  return rows.map((row) =>
    Object.assign(zoneOf(row, app.now()), { ruleId: row.ruleId, shape: shapes.get(row.id) ?? "null" }),
  );
}

/** Which of the policies' zones overlap, and which are drafts that are not among those `loaded`. */
async function surveyZones(
  app: App,
  actor: Actor,
  drafts: Draft[],
  loaded: Zone[],
): Promise<{ overlaps: Overlap[]; draftZoneIds: string[] }> {
  if (drafts.length === 0) return { overlaps: [], draftZoneIds: [] };
  const catalog = await currentZoneCatalog(app);
  const written = drafts.flatMap(({ policy }) => policy.rules);
  const { expand } = await readNamedSets(app, written);
  const named = geographiesOf(expand(written));
  const own = new Map(loaded.map((zone) => [zone.id, zone]));
  const others = named.filter((id) => !own.has(id));
  const findOther = await zoneFinder(app.db.read, actor, catalog, others, app.now());
  const findZone: FindZone = (id) => own.get(id) ?? findOther(id);
  const overlaps = new Map<string, Overlap>();
  for (const { policy, jurisdictionKey } of drafts) {
    const start = soonestStart(app.now(), policy.start_date);
    const everywhere = await everywhereFor(app.db.read, catalog, jurisdictionKey, start);
    const ids = geographiesOf(fillEverywhere(expand(policy.rules), everywhere));
    for (const found of await findOverlaps(app.db.read, findZone, ids))
      overlaps.set(found.smaller + found.larger, found);
  }
  return { overlaps: [...overlaps.values()], draftZoneIds: others.filter((id) => !catalog.has(id) && findZone(id)) };
}

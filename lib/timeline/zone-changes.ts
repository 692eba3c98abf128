import { newRuleId as newId } from "@/lib/mds/policy/new-id";
import { badField, Refusal } from "@/lib/refusal";
import {
  CANCELLED_LIFE_MS,
  type DatedZone,
  latestCopy,
  linkZones,
  nextVersions,
  originalId,
  plannedRetirement,
  previousVersions,
  runOf,
  takesEffect,
  type ZoneGraph,
  type ZoneRecord,
  zonesById,
} from "./zone-graph";

/** The `publication` of the records that a plan adds. */
const PLANNED = "planned";

export type ZoneDraft = Omit<ZoneRecord, "publication" | "copyOf">;

/** A record that repeats a published one on other dates. */
export interface ZoneCopy extends ZoneRecord {
  copyOf: string;
}

const idsOf = (zones: { id: string }[]): string[] => zones.map(({ id }) => id);
const lastOf = (run: DatedZone[]): DatedZone => run.at(-1) as DatedZone;

/** The version that a record stands for. One that is over or was overtaken takes a retirement date itself, which changes nothing. */
export function recordsToRetire(graph: ZoneGraph, named: DatedZone, now: number): DatedZone[] {
  const zone = latestCopy(graph, named);
  return takesEffect(zone) && zone.end > now ? runOf(graph, zone) : [named];
}

/** Collects the geographies and retirement dates that carry out wishes about zones. */
export class ZoneChanges {
  /** The drafts that are published, each naming all the records that it replaces. */
  readonly drafts: ZoneRecord[] = [];
  readonly copies: ZoneCopy[] = [];
  /** Retirement dates to set on published records, by id. */
  readonly retirements = new Map<string, number>();
  /** The zones as they would be after the changes so far. */
  graph: ZoneGraph;

  constructor(
    readonly before: ZoneGraph,
    private readonly now: number,
  ) {
    this.graph = before;
  }

  get changedIds(): string[] {
    return [...idsOf(this.drafts), ...idsOf(this.copies), ...this.retirements.keys()];
  }

  /** The first instant at which the zones differ from what was planned before. */
  get firstChange(): number {
    const overtaken = [...this.retirements].map(([id, date]) => {
      const { start } = this.before.get(id) as DatedZone;
      return takesEffect({ start, end: date }) ? date : start;
    });
    const dates = [...[...this.drafts, ...this.copies].map(({ start }) => start), ...overtaken];
    return dates.reduce((first, date) => Math.min(first, date), Infinity);
  }

  /**
   * Adds drafts, and returns the predecessors that each cannot replace because something else does.
   * With `mayPrecede`, a draft may come in between a zone and its planned next version, and may name a record
   * that a copy has taken over from.
   */
  publish(drafts: ZoneDraft[], mayPrecede: boolean): Map<string, DatedZone[]> {
    const taken = new Map<string, DatedZone[]>();
    const standsFor = new Map<DatedZone, string[]>();
    for (const draft of drafts) {
      const prevIds = draft.prevIds.flatMap((id) => {
        const named = this.graph.get(id);
        if (!named) return [id];
        const run = runOf(this.graph, named);
        const planned = nextVersions(this.graph, lastOf(run));
        const comesFirst = mayPrecede && takesEffect(named) && planned.every(({ start }) => draft.start < start);
        // A draft that got there first is a rival, even if it changed nothing.
        const hasRival = run.slice(run.indexOf(named) + 1).some(({ wasDrafted }) => wasDrafted);
        const isTakenOver = (!mayPrecede || hasRival) && named !== lastOf(run) && named.end <= this.now;
        if (isTakenOver || (planned.length > 0 && !comesFirst)) {
          taken.set(draft.id, [...(taken.get(draft.id) ?? []), named]);
          return [id];
        }
        standsFor.set(lastOf(run), [...(standsFor.get(lastOf(run)) ?? []), draft.id]);
        return idsOf(run.filter((copy) => copy.end > draft.start || copy === lastOf(run)));
      });
      this.drafts.push({ ...draft, prevIds: [...new Set(prevIds)], publication: PLANNED });
    }
    this.reissueFollowers(standsFor);
    this.relink();
    return taken;
  }

  /** A scheduled version never takes effect, and what it would have replaced goes on. */
  cancel(id: string): void {
    const parts = this.scheduledParts(id);
    const bridgeIds = this.callOff(parts);
    if (bridgeIds.length > 0) this.reissueFollowers(new Map(parts.map((run) => [lastOf(run), bridgeIds])));
    this.relink();
  }

  /** Moves a version's start, its retirement (Infinity for none) or both. What is not given stays. */
  reschedule(id: string, dates: { start?: number; end?: number }): void {
    const [first] = this.versionOf(id) as [DatedZone];
    if (dates.start !== undefined && dates.start !== first.start) {
      this.move(id, Math.max(dates.start, this.now), dates.end);
    } else if (dates.end !== undefined) {
      const last = lastOf(this.versionOf(id));
      if (last.end <= this.now) throw new Refusal("conflict", `“${last.name}” is no longer in force.`);
      if (dates.end <= first.start) throw badField("retire_date", `must be after “${first.name}” takes effect`);
      this.endAt([last.id], Math.max(dates.end, this.now));
    }
  }

  /** Has each of these versions retire at a time, whether that is sooner or later than was planned. */
  endAt(ids: string[], end: number): void {
    for (const id of ids) {
      const named = this.graph.get(id) as DatedZone;
      const run = recordsToRetire(this.graph, named, this.now);
      const last = lastOf(run);
      const planned = nextVersions(this.graph, last);
      const isReplacedFirst = planned.length > 0 && planned.every(({ start }) => start <= last.end);
      const takesDate = last.retireDate === null && last.start < end && (end <= last.end || isReplacedFirst);
      if (takesDate) {
        if (Number.isFinite(end)) this.setRetirement(last, end);
      } else if (end < last.end) {
        const stopped = run.filter((copy) => copy.end >= end);
        this.reissueFollowers(new Map([[last, [this.addEnding(last, end, idsOf(stopped))]]]));
      } else if (end > last.end && !isReplacedFirst) {
        const prolonged = this.addCopy(last, Math.max(last.end, this.now), end, [last.id]);
        this.reissueFollowers(new Map([[last, [prolonged]]]));
      }
    }
    this.relink();
  }

  private move(id: string, start: number, end: number | undefined): void {
    const parts = this.scheduledParts(id);
    const asked = this.versionOf(id)[0];
    const isLater = parts.some(([first]) => start > (first as DatedZone).start);
    const replacedIds = idsOf(previousVersions(this.graph, asked as DatedZone));
    const bridgeIds = isLater ? this.callOff(parts) : [];
    const standsFor = new Map<DatedZone, string[]>();
    for (const run of parts) {
      const last = lastOf(run);
      const planned = nextVersions(this.graph, last);
      if (planned.some((next) => next.start <= start)) {
        throw new Refusal("conflict", `“${last.name}” has a later version that starts first. Move or cancel that one.`);
      }
      const oldEnd = planned.length > 0 ? plannedRetirement(this.graph, last) : last.end;
      const newEnd = (run[0] === asked ? end : undefined) ?? oldEnd;
      if (newEnd <= start) throw badField("retire_date", `must be after “${last.name}” takes effect`);
      const earlierIds = isLater ? bridgeIds : replacedIds;
      standsFor.set(last, [this.addCopy(last, start, newEnd, [...earlierIds, ...idsOf(run)])]);
    }
    this.reissueFollowers(standsFor);
    this.relink();
  }

  /** The run of records that is one version to staff, wherever it has been moved to. */
  private versionOf(id: string): DatedZone[] {
    const zone = latestCopy(this.graph, this.graph.get(id) as DatedZone);
    if (!takesEffect(zone)) throw new Refusal("conflict", `“${zone.name}” was cancelled or replaced already.`);
    return runOf(this.graph, zone);
  }

  /** A version that has not started, with the other parts if it is a part of a split. */
  private scheduledParts(id: string): DatedZone[][] {
    const [first] = this.versionOf(id) as [DatedZone];
    const named = this.graph.get(id) as DatedZone;
    if (takesEffect(named) && named.start > this.now && first.start <= this.now) {
      const problem = "only continues the version in force, with the same shape and words";
      throw new Refusal("conflict", `“${named.name}” ${problem}. Change its retirement date instead.`);
    }
    const siblings = previousVersions(this.graph, first).flatMap((earlier) => nextVersions(this.graph, earlier));
    const parts = [...new Set([first, ...siblings])];
    const started = parts.find(({ start }) => start <= this.now);
    if (started) throw new Refusal("conflict", `“${started.name}” has already taken effect.`);
    return parts.map((part) => runOf(this.graph, part));
  }

  /** Keeps these versions from taking effect. Returns the records that take their place. */
  private callOff(parts: DatedZone[][]): string[] {
    const records = parts.flat();
    const firsts = parts.map(([first]) => first as DatedZone);
    const start = Math.min(...firsts.map((first) => first.start));
    const replaced = [...new Set(firsts.flatMap((first) => previousVersions(this.graph, first)))];
    const goesOn = (zone: DatedZone): boolean =>
      zone.end >= start && takesEffect({ start, end: plannedRetirement(this.graph, zone) });
    if (replaced.some(goesOn)) {
      return replaced.map((zone) => {
        const prevIds = [zone.id, ...idsOf(records)];
        return goesOn(zone)
          ? this.addCopy(zone, start, plannedRetirement(this.graph, zone), prevIds)
          : this.addEnding(zone, start, prevIds);
      });
    }
    if (records.some(({ retireDate }) => retireDate !== null)) {
      return [this.addEnding(firsts[0] as DatedZone, start, idsOf(records))];
    }
    for (const zone of records) this.setRetirement(zone, zone.start + CANCELLED_LIFE_MS);
    return [];
  }

  /** Planned versions name the records that they follow, so they are issued again when those are swapped for others. */
  private reissueFollowers(standsFor: Map<DatedZone, string[]>): void {
    const followers = new Set([...standsFor.keys()].flatMap((zone) => nextVersions(this.graph, zone)));
    for (const zone of followers) for (const next of nextVersions(this.graph, zone)) followers.add(next);
    for (const zone of [...followers].sort((one, other) => one.start - other.start)) {
      const earlierIds = previousVersions(this.graph, zone).flatMap((earlier) => standsFor.get(earlier) ?? []);
      // A version that was to retire early by means of a successor keeps that date.
      const end = nextVersions(this.graph, zone).length > 0 ? (zone.retireDate ?? Infinity) : zone.end;
      standsFor.set(zone, [this.addCopy(zone, zone.start, end, [...earlierIds, zone.id])]);
    }
  }

  private addCopy(source: DatedZone, start: number, end: number, prevIds: string[]): string {
    const { name, area, jurisdictionKey } = source;
    const id = newId();
    this.copies.push({
      id,
      name,
      area,
      jurisdictionKey,
      start,
      retireDate: Number.isFinite(end) ? end : null,
      prevIds: [...new Set(prevIds)],
      publication: PLANNED,
      copyOf: originalId(source),
    });
    return id;
  }

  /** A retirement date can be set only once, so any other ending is a successor that retires at once. */
  private addEnding(source: DatedZone, at: number, prevIds: string[]): string {
    return this.addCopy(source, at, at + CANCELLED_LIFE_MS, prevIds);
  }

  private setRetirement(zone: DatedZone, date: number): void {
    const planned = this.copies.find(({ id }) => id === zone.id);
    if (planned) planned.retireDate = date;
    else this.retirements.set(zone.id, date);
  }

  private relink(): void {
    if (this.changedIds.length === 0) return;
    const published = [...this.before.values()].map((zone) => {
      const retireDate = this.retirements.get(zone.id);
      return retireDate === undefined ? zone : { ...zone, retireDate };
    });
    const added = [...this.drafts, ...this.copies];
    this.graph = linkZones([...published, ...added]);
    const unnamed = added.map((record) => ({ record, ids: this.stoppedIndirectlyBy(record) }));
    if (unnamed.every(({ ids }) => ids.length === 0)) return;
    for (const { record, ids } of unnamed) record.prevIds = [...record.prevIds, ...ids];
    this.graph = linkZones([...published, ...added]);
  }

  /** A record that overtakes a planned one also stops what that one was to replace. Providers are told so by name. */
  private stoppedIndirectlyBy({ prevIds, start }: ZoneRecord): string[] {
    const earlier = new Set(zonesById(this.graph, prevIds));
    for (const zone of earlier) {
      if (!takesEffect(zone)) for (const further of zonesById(this.graph, zone.prevIds)) earlier.add(further);
    }
    const isStopped = ({ id, end }: DatedZone): boolean => {
      const old = this.before.get(id);
      return old !== undefined && takesEffect(old) && start <= end && end < old.end;
    };
    return idsOf([...earlier].filter((zone) => isStopped(zone) && !prevIds.includes(zone.id)));
  }
}

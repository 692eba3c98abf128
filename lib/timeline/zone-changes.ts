import { idsOf } from "@/lib/group-by";
import { newId } from "@/lib/mds/new-id";
import { dateOrNull } from "./parts";
import {
  CANCELLED_LIFE_MS,
  type DatedZone,
  linkZones,
  namedThroughOvertaken,
  nextVersions,
  originalId,
  previousVersions,
  relativesOf,
  takesEffect,
  type ZoneGraph,
  type ZoneRecord,
} from "./zone-graph";

/** The `publication` of the records that a plan adds. */
const PLANNED = "planned";

export type ZoneDraft = Omit<ZoneRecord, "publication" | "copyOf">;

/** A record that repeats a published one on other dates. */
export interface ZoneCopy extends ZoneRecord {
  copyOf: string;
}

/** For a record that is swapped for others, the ids of those others. */
export type Swaps = Map<DatedZone, string[]>;

/** The geographies and retirement dates that a plan adds. zone-drafts.ts and zone-dates.ts work out which those are. */
export class ZoneChanges {
  /** The drafts that are published, each naming all the records that it replaces. */
  readonly drafts: ZoneRecord[] = [];
  readonly copies: ZoneCopy[] = [];
  /** Retirement dates to set on published records, by id. */
  readonly retirements = new Map<string, number>();
  private readonly added = new Map<string, { record: ZoneRecord; position: number }>();
  /** The records that have changed since the last `relink`. */
  private readonly unlinked = new Set<string>();
  private linked: Map<string, DatedZone> | undefined;

  constructor(readonly before: ZoneGraph) {}

  /** The zones as they would be after the changes up to the last `relink`. */
  get graph(): ZoneGraph {
    return this.linked ?? this.before;
  }

  get changedIds(): string[] {
    return [...idsOf(this.drafts), ...idsOf(this.copies), ...this.retirements.keys()];
  }

  /** The first instant at which the zones differ from what was planned before. */
  firstChange(): number {
    const starts = [...this.drafts, ...this.copies].map(({ start }) => start);
    const retirements = [...this.retirements].map(([id, date]) => {
      const { start } = this.before.get(id) as DatedZone;
      return takesEffect({ start, end: date }) ? date : start;
    });
    return [...starts, ...retirements].reduce((first, date) => Math.min(first, date), Infinity);
  }

  addDraft(draft: ZoneDraft): void {
    this.drafts.push(this.add({ ...draft, prevIds: [...new Set(draft.prevIds)], publication: PLANNED }));
  }

  /** Returns the copy's id. */
  addCopy(source: DatedZone, start: number, end: number, prevIds: string[]): string {
    const copy = this.add({
      id: newId(),
      name: source.name,
      area: source.area,
      jurisdictionKey: source.jurisdictionKey,
      start,
      retireDate: dateOrNull(end),
      prevIds: [...new Set(prevIds)],
      publication: PLANNED,
      copyOf: originalId(source),
    });
    this.copies.push(copy);
    return copy.id;
  }

  /** A retirement date can be set only once, so any other ending is a successor that retires at once. */
  addEnding(source: DatedZone, at: number, prevIds: string[]): string {
    return this.addCopy(source, at, at + CANCELLED_LIFE_MS, prevIds);
  }

  setRetirement({ id }: DatedZone, date: number): void {
    const unpublished = this.added.get(id)?.record;
    if (unpublished) unpublished.retireDate = date;
    else this.retirements.set(id, date);
    this.unlinked.add(id);
  }

  /**
   * Planned versions name the records that they follow, so they are issued again when those are swapped for others.
   *
   *   before   A ━━━━━━━━━━━━━━━┫ C ━━━━   C names A
   *   after    A ━━━━━┫ B ━━━━━━┫ C' ━━━   C' names B and C
   */
  reissueFollowers(swaps: Swaps): void {
    const { graph } = this;
    const followers = new Set([...swaps.keys()].flatMap((zone) => nextVersions(graph, zone)));
    for (const zone of followers) for (const next of nextVersions(graph, zone)) followers.add(next);

    for (const zone of [...followers].sort((one, other) => one.start - other.start)) {
      const earlierIds = previousVersions(graph, zone).flatMap((earlier) => swaps.get(earlier) ?? []);
      if (this.added.has(zone.id)) {
        this.nameAlso(zone.id, earlierIds);
        continue;
      }
      // A version that was to retire early by means of a successor keeps that date.
      const end = nextVersions(graph, zone).length > 0 ? (zone.retireDate ?? Infinity) : zone.end;
      swaps.set(zone, [this.addCopy(zone, zone.start, end, [...earlierIds, zone.id])]);
    }
  }

  /** Brings `graph` up to date. Only the relatives of what changed are read again, so thousands of changes stay quick. */
  relink(): void {
    if (this.unlinked.size === 0) return;
    const family = this.linkFamily();
    for (const id of family) {
      const record = this.added.get(id)?.record;
      if (record) this.nameAlso(id, this.stoppedIndirectlyBy(record));
    }
    if (this.unlinked.size > 0) this.linkFamily();
  }

  private add<Added extends ZoneRecord>(record: Added): Added {
    this.added.set(record.id, { record, position: this.before.size + this.added.size });
    this.unlinked.add(record.id);
    return record;
  }

  private nameAlso(id: string, prevIds: string[]): void {
    const record = this.added.get(id)?.record;
    if (!record || prevIds.length === 0) return;
    record.prevIds = [...new Set([...record.prevIds, ...prevIds])];
    this.unlinked.add(id);
  }

  /** Returns the ids of the records that were linked anew. */
  private linkFamily(): Set<string> {
    const named = [...this.unlinked].flatMap((id) => this.added.get(id)?.record.prevIds ?? []);
    const family = relativesOf(this.graph, [...this.unlinked, ...named]);
    const positionOf = ({ id }: ZoneRecord): number => (this.added.get(id) ?? this.before.get(id))?.position ?? 0;
    const records = [...family].flatMap((id) => this.recordOf(id) ?? []);
    records.sort((one, other) => positionOf(one) - positionOf(other));

    this.linked ??= new Map(this.before);
    for (const zone of linkZones(records).values()) {
      zone.position = positionOf(zone);
      this.linked.set(zone.id, zone);
    }
    this.unlinked.clear();
    return family;
  }

  private recordOf(id: string): ZoneRecord | undefined {
    const published = this.before.get(id);
    const retireDate = this.retirements.get(id);
    if (!published) return this.added.get(id)?.record;
    return retireDate === undefined ? published : { ...published, retireDate };
  }

  /** A record that overtakes a planned one also stops what that one was to replace. Providers are told so by name. */
  private stoppedIndirectlyBy(record: ZoneRecord): string[] {
    const isCutShort = ({ id, end }: DatedZone): boolean => {
      const old = this.before.get(id);
      return old !== undefined && takesEffect(old) && record.start <= end && end < old.end;
    };
    const stoppedIds = idsOf(namedThroughOvertaken(this.graph, record).filter(isCutShort));
    return stoppedIds.filter((id) => !record.prevIds.includes(id));
  }
}

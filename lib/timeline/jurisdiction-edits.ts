import { type Jurisdiction, jurisdictionName, jurisdictionOf, keyClash } from "@/lib/mds/jurisdiction";
import { badField, Refusal } from "@/lib/refusal";
import { formatDateTime } from "@/lib/words/dates";
import { isSameName } from "@/lib/words/text";
import { changesAt, type FieldChange, fieldChangesOf, fieldsOf, isSameValue, statesAfter } from "./field-changes";
import type { JurisdictionPart } from "./parts";
import type { Planning } from "./planning";
import { isSameTime, type JurisdictionState, statesOf } from "./revision-changes";
import { type Revision, revisionsOf } from "./revisions";
import { inOrderOfMoving, type Move } from "./wish-order";
import type { DateWish, JurisdictionWish } from "./wishes";
import type { ZoneGraph } from "./zone-graph";

export type FieldWish = Exclude<JurisdictionWish, { action: "append" }>;

export function jurisdictionPart(id: string, at: number, was: number | null, changes: FieldChange[]): JurisdictionPart {
  const fields = Object.fromEntries(changes.map(({ field, value }) => [field, value]));
  return { what: "revise", kind: "jurisdiction", id, at, was, fields };
}

/** A boundary is published as the version in force on its date, so on another date it is worked out anew. */
function movedTo(at: number, change: FieldChange, decided: DateWish["only"]): FieldChange {
  const boundaryId = change.field === "geography_id" && decided?.geography_id;
  return boundaryId ? { ...change, at, value: boundaryId, followsZone: false } : { ...change, at };
}

/** One jurisdiction's future, as the wishes about it leave it. */
export class JurisdictionEdits {
  /** From this time on its boundary is another zone than was planned, and has to follow that one's versions. */
  boundaryChangesAt = Infinity;
  private readonly planned: JurisdictionState[];
  private base: Jurisdiction | undefined;
  private changes: FieldChange[];

  constructor(
    private readonly history: Revision[],
    /** With the decision's drafts. */
    private readonly zones: ZoneGraph,
    private readonly planning: Planning,
  ) {
    this.planned = statesOf(history, planning.now);
    this.base = this.planned.find(({ body }) => body)?.body ?? undefined;
    this.changes = fieldChangesOf(this.planned, planning.record.zones);
  }

  get states(): JurisdictionState[] {
    const isStale = ({ followsZone, at }: FieldChange): boolean => Boolean(followsZone) && at >= this.boundaryChangesAt;
    const changes = this.changes.filter((change) => !isStale(change));
    return this.base ? statesAfter(this.planned[0] as JurisdictionState, this.base, changes) : this.planned;
  }

  /** Planned revisions are cancelled and moved first. The other wishes then go on from there, in order of time. */
  carryOut(ofDates: DateWish[], ofFields: FieldWish[]): void {
    const { planning } = this;
    for (const wish of inOrderOfMoving(ofDates, (each) => this.moveOf(each))) {
      planning.attempt(wish, () => this.changeDate(wish));
    }
    for (const wish of ofFields.toSorted((one, other) => planning.dateOf(one.at) - planning.dateOf(other.at))) {
      planning.attempt(wish, () => this.changeFields(wish));
    }
  }

  private changesNamedBy({ revision, only }: DateWish): FieldChange[] {
    const named = revision ?? this.planned[1]?.sequence;
    return this.changes.filter(({ sequence, field }) => sequence === named && (!only || field in only));
  }

  private moveOf(wish: DateWish): Move | undefined {
    const [change] = this.changesNamedBy(wish);
    return change && wish.action === "reschedule" ? { from: change.at, to: wish.start ?? change.at } : undefined;
  }

  private changeDate(wish: DateWish): void {
    if (wish.action === "reschedule" && wish.start === undefined) throw badField("start", "is required");
    const named = this.changesNamedBy(wish);
    const was = named[0]?.at;
    if (was === undefined) throw new Refusal("conflict", "This revision has already taken effect, or was cancelled.");
    const others = this.changes.filter((change) => !named.includes(change));
    const at = wish.action === "reschedule" ? this.planning.dateOf(wish.start) : undefined;
    const isInTheWay = (other: FieldChange): boolean =>
      other.at === at && !other.followsZone && named.some(({ field }) => field === other.field);
    if (others.some(isInTheWay)) throw badField("timestamp", "another revision takes effect at that very time");

    const moved = at === undefined ? [] : named.map((change) => movedTo(at, change, wish.only));
    this.changes = [...others, ...moved];
    this.noteBoundary([...named, ...moved]);
    if (at !== undefined && !isSameTime(at, was)) this.planning.parts.push(jurisdictionPart(wish.id, at, was, moved));
  }

  private changeFields(wish: FieldWish): void {
    const at = wish.action === "create" ? this.dateOfCreation(wish) : this.planning.dateOf(wish.at);
    const added = wish.action === "create" ? this.creation(wish, at) : this.revision(wish, at);
    const isOverridden = (change: FieldChange): boolean =>
      isSameTime(change.at, at) && added.some(({ field }) => field === change.field);
    this.changes = [...this.changes.filter((change) => !isOverridden(change)), ...added];
    this.noteBoundary(added);
    if (added.length > 0) this.planning.parts.push(jurisdictionPart(wish.id, at, null, added));
  }

  /** A jurisdiction may be older than the feed. It keeps a date in the past, unless its key had another holder since. */
  private dateOfCreation({ at, fields }: Extract<FieldWish, { action: "create" }>): number {
    const { record } = this.planning;
    if (at === undefined || this.planning.at !== undefined) return this.planning.dateOf(at);
    const wasHeldSince = record.revisions.some(
      ({ body }) => body.agency_key === fields.agency_key && body.timestamp >= at,
    );
    return wasHeldSince ? this.planning.dateOf(at) : at;
  }

  private creation({ id, fields }: Extract<FieldWish, { action: "create" }>, at: number): FieldChange[] {
    this.requireBoundary(fields.geography_id);
    const clash = this.clashOf(id, fields.agency_key);
    if (clash) throw new Refusal("conflict", clash, [clash]);
    this.base = jurisdictionOf(fields, id, at);
    if (fields.geography_id) this.boundaryChangesAt = this.planning.dateOf(at);
    return changesAt(at, { exists: true });
  }

  /** A key is free once its holder is deleted and is not planned to return. A deleted jurisdiction's id restores it. */
  private clashOf(id: string, key: string): string | undefined {
    const { record, now } = this.planning;
    const keysByHolder = new Map(record.revisions.map(({ body }) => [body.jurisdiction_id, body.agency_key]));
    const held = [...keysByHolder].find(
      ([holderId, heldKey]) =>
        isSameName(heldKey, key) && statesOf(revisionsOf(record.revisions, holderId), now).some(({ body }) => body),
    );
    if (held) return keyClash(key, held[1]);
    const hadOtherKey = this.history.some(({ body }) => body.agency_key !== key);
    return hadOtherKey || this.base ? `jurisdiction_id: ${id} is already taken` : undefined;
  }

  private revision(wish: Exclude<FieldWish, { action: "create" }>, at: number): FieldChange[] {
    const { record } = this.planning;
    const body = this.states.findLast((state) => state.at <= at)?.body;
    if (!this.base) throw new Refusal("not_found", `No jurisdiction has the id ${wish.id}.`);
    if (!body) {
      const when = formatDateTime(at, record.timeZones, record.words);
      throw new Refusal("conflict", `“${jurisdictionName(this.base)}” does not exist on ${when}.`);
    }
    if (wish.action === "delete") return changesAt(at, { exists: false });
    this.requireBoundary(wish.fields.geography_id);
    const agency_name = wish.fields.agency_name === "" ? null : wish.fields.agency_name;
    const then = fieldsOf(body);
    return changesAt(at, { ...wish.fields, agency_name }).filter(
      ({ field, value }) => !isSameValue(value, then[field]),
    );
  }

  private requireBoundary(id: string | null | undefined): void {
    if (id && !this.zones.has(id)) {
      throw badField("geography_id", `must name a published geography, and none has the id ${id}`);
    }
  }

  private noteBoundary(changes: FieldChange[]): void {
    const decided = changes.filter(({ field, followsZone }) => field === "geography_id" && !followsZone);
    this.boundaryChangesAt = Math.min(this.boundaryChangesAt, ...decided.map(({ at }) => at));
  }
}

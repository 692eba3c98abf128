import { expect } from "vitest";
import { withPeriods } from "@/lib/mds/policy/periods";
import { amendmentOf, standingOf } from "@/lib/timeline/amendment";
import { plan } from "@/lib/timeline/plan";
import { linkZones } from "@/lib/timeline/zone-graph";
import { DAY } from "../time";
import { bindingAt, geographiesAt } from "./provider";

const DAYS_DRAWN = 10;
/** Zones on paper have no shapes, unless a test gives them some. */
const NO_OUTLINES = { boundsOf: () => undefined, holds: () => false };

/** Midnight in UTC, so many days after the drawing begins. */
export const day = (days) => Date.UTC(2030, 0, 7) + days * DAY;

const dayOrAbsent = (days) => (days === undefined || days === null ? days : day(days));

// Wishes, with dates in days. A draft's id is its name.

export function zone(name, { from, until, replaces = [], ruleId } = {}) {
  const retireDate = dayOrAbsent(until) ?? null;
  const draft = { id: name, name, retireDate, prevIds: replaces, ruleId, area: 1, jurisdictionKey: null };
  return { action: "publish", kind: "geography", id: name, zone: draft, start: dayOrAbsent(from) };
}

/** With no zones, it only ends what it replaces. */
export function rule(name, zones, { from, until, replaces, dates } = {}) {
  const limit = { rule_id: name, name, rule_type: "speed", rule_units: "kph", maximum: 10, states: { on_trip: [] } };
  const policy = {
    policy_id: name,
    name,
    description: name,
    mode_id: "micromobility",
    end_date: dayOrAbsent(until),
    prev_policies: replaces,
    rules: zones.length > 0 ? [{ ...limit, geographies: zones }] : [],
    record: { private: false, jurisdictionKey: null },
  };
  const periods = dates?.map(([start, end]) => ({ start_date: day(start), end_date: day(end) }));
  return { action: "publish", kind: "policy", id: name, policy, start: dayOrAbsent(from), dates: periods };
}

export const retire = (id, at) => ({ action: "retire", kind: "geography", id, at: dayOrAbsent(at) });
export const end = (id, at) => ({ action: "end", kind: "policy", id, at: dayOrAbsent(at) });
export const cancel = (kind, id) => ({ action: "cancel", kind, id });
export const members = (id, change) => ({ action: "change-members", kind: "set", id, ...change });
export const revise = (id, fields, at) => ({ action: "revise", kind: "jurisdiction", id, fields, at: dayOrAbsent(at) });
export const timeZone = (name, at) => ({
  action: "change",
  kind: "time-zone",
  id: "time-zone",
  timeZone: name,
  at: dayOrAbsent(at),
});

export function move(kind, id, { from, until }) {
  return { action: "reschedule", kind, id, start: dayOrAbsent(from), end: dayOrAbsent(until) };
}

export function jurisdiction(id, fields) {
  const all = { agency_key: id, description: "-", mode_ids: ["micromobility"], ...fields };
  return { action: "create", kind: "jurisdiction", id, fields: all };
}

/** The public record with no database: plans are written to it, and it is drawn as a provider reads it. */
export class Paper {
  now = day(-1);
  zones = [];
  policies = [];
  revisions = [];
  sets = new Map();
  namedDates = new Map();
  timeZones = { first: "UTC", revisions: [] };
  outlines = NO_OUTLINES;
  private sequence = 0;

  /** These are in force when the drawing begins, unless they have dates of their own. */
  constructor(...wishes) {
    for (const wish of wishes) {
      if (wish.kind === "set")
        this.sets.set(wish.id, { id: wish.id, name: wish.id, jurisdictionKey: null, members: [] });
      this.publish([wish]);
    }
    this.now = day(-0.5);
  }

  get record() {
    const policies = new Map(withPeriods(this.policies).map((policy) => [policy.policy_id, policy]));
    return {
      policies,
      zones: linkZones(this.zones),
      sets: this.sets,
      namedDates: this.namedDates,
      revisions: this.revisions,
      timeZones: this.timeZones,
    };
  }

  /** `on` is the decision's date, in days. */
  plan(wishes, on = undefined, more = {}) {
    const options = { follows: () => true, mayChangeZone: () => true, outlines: this.outlines };
    return plan(this.record, { wishes, at: dayOrAbsent(on), ...more }, this.now, options);
  }

  /** Returns the decision, which `amend` takes. */
  publish(wishes, on = undefined) {
    const { publications, problems, sets, namedDates, parts } = this.plan(wishes, on);
    expect(problems).toEqual([]);
    const { draftZones, zoneCopies, retirements, policies, revisions, timeZones } = publications;
    const publication = ++this.sequence;
    this.zones = this.zones.map((old) => ({ ...old, retireDate: retirements.get(old.id) ?? old.retireDate }));
    this.zones.push(...[...draftZones, ...zoneCopies].map((added) => ({ ...added, publication })));
    this.policies.push(...policies);
    for (const { action, body } of revisions) {
      this.revisions.push({ sequence: ++this.sequence, deleted: action === "delete", body });
    }
    for (const revision of timeZones) this.timeZones.revisions.push({ ...revision, sequence: ++this.sequence });
    this.sets = sets;
    this.namedDates = namedDates;
    this.now += 60_000;
    return { parts: JSON.parse(JSON.stringify(parts)), publications };
  }

  /** Moves a decision to a day, or with null calls it off. Returns whether anything was left of it. */
  amend(decision, to) {
    const { date: takesEffect } = standingOf(this.record, decision, this.now);
    const { wishes, parts } = amendmentOf(
      this.record,
      { parts: decision.parts, takesEffect },
      dayOrAbsent(to),
      this.now,
    );
    this.publish(wishes);
    decision.parts = JSON.parse(JSON.stringify(parts));
    return wishes.length > 0;
  }

  /** What is in force at a time, in words, by a provider's reading. */
  private inForceAt(at) {
    const geographies = this.zones.map(({ id, name, start, retireDate, prevIds }) => ({
      geography_id: id,
      name,
      effective_date: start,
      retire_date: retireDate,
      prev_geographies: prevIds,
    }));
    const live = new Map(geographiesAt(geographies, at).map(({ geography_id, name }) => [geography_id, name]));
    const namesOf = (ids) =>
      ids
        .map((id) => live.get(id) ?? "a zone that is not in force")
        .sort()
        .join("+");
    const bodies = new Map(
      this.revisions.filter(({ body }) => body.timestamp <= at).map((each) => [each.body.jurisdiction_id, each]),
    );
    const jurisdictions = [...bodies.values()]
      .filter(({ deleted }) => !deleted)
      .map(({ body }) => {
        const boundary = body.geography_id && `in ${namesOf([body.geography_id])}`;
        return [`${body.agency_key}:`, body.agency_name, body.description, boundary].filter(Boolean).join(" ");
      });
    return [
      ...live.values(),
      ...bindingAt(this.policies, at).map(({ name, rules }) => `${name} on ${namesOf(rules[0].geographies)}`),
      ...jurisdictions,
      ...[this.timeZones.revisions.findLast((revision) => revision.at <= at)?.timeZone ?? "UTC"].filter(
        (name) => name !== "UTC",
      ),
    ];
  }

  /** Compares with a drawing: a row for each thing that is ever in force, and a mark for each day from day 0. */
  expectDrawing(drawing) {
    const rows = new Map();
    for (let days = 0; days < DAYS_DRAWN; days += 1) {
      // A cancelled zone is in force for one millisecond, and a revision that stands in for another is a few early.
      const labels = this.inForceAt(day(days) + 2).sort();
      expect(this.inForceAt(day(days + 1) - 100).sort(), `the end of day ${days}`).toEqual(labels);
      expect(new Set(labels).size, `${labels} on day ${days}`).toBe(labels.length);
      for (const label of labels) rows.set(label, `${(rows.get(label) ?? "").padEnd(days, "·")}━`);
    }
    const drawn = [...rows].map(([label, bar]) => `${bar.padEnd(DAYS_DRAWN, "·")} ${label}`);
    const byLabel = (lines) =>
      lines.toSorted((one, other) => one.slice(DAYS_DRAWN).localeCompare(other.slice(DAYS_DRAWN))).join("\n");
    expect(byLabel(drawn)).toBe(
      byLabel(
        drawing
          .split("\n")
          .map((line) => line.trim())
          .filter(Boolean),
      ),
    );
  }
}

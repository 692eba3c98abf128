import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { cancelProposal, rescheduleProposal } from "@/lib/proposals/amend";
import { addChanges } from "@/lib/proposals/changes";
import { createProposal } from "@/lib/proposals/create";
import { previewProposal, previewSketch } from "@/lib/proposals/preview";
import { publishStoredProposal } from "@/lib/proposals/publish";
import { createSet } from "@/lib/sets/create";
import { admin } from "../zones";
import {
  cellsAt,
  endingAfter,
  endOfStep,
  endOfZone,
  fateOf,
  jurisdictionsAt,
  linesOf,
  originOf,
  stepAfter,
  zonesAt,
} from "./model";
import { Staff } from "./staff";

/** A part that later changes have left in a state that the model does not follow. Its proposal is then left alone. */
const UNCLEAR = Number.NaN;

/** What a proposal may hold. Each goes on from the model as those before it left it, so zones come before their rules. */
const ITEMS = [
  ...["draw", "redraw", "merge", "split", "retireZone"],
  ...["join", "leave", "join"],
  ...["cancel", "newRule", "newVersionOfRule", "endRule"],
  ...["createJurisdiction", "reviseJurisdiction", "reviseJurisdiction"],
];

/**
 * Staff who also pass proposals of several mixed changes, and move and call off whole ones.
 *
 * The model keeps a proposal's parts. A part has a present `date()`, which is undefined once it was cancelled alone.
 * `moveTo(date)` moves it, `fits(oldDate)` says whether staff could ask for that, and `callOff()` undoes it.
 */
export class Council extends Staff {
  private readonly passed = [];
  /** The proposal that is being prepared. Staff's actions then add to it, and publish nothing. */
  private open;

  async propose() {
    const { model } = this;
    if (model.sets.length === 0) {
      const { id, name } = await this.beforehand(() => createSet(this.app, admin, { name: "Bays" }));
      model.sets.push({ id, name, members: [] });
    }
    const effective_date = this.random() < 0.2 ? null : this.between(this.soonest);
    const open = {
      at: effective_date ?? this.soonest,
      changes: [],
      parts: [],
      claimed: new Set(),
      draftIds: new Map(),
    };
    const title = `P${++this.serial}`;
    this.say("proposal", title, "for", open.at, "{");
    this.open = open;
    for (const item of ITEMS) if (this.random() < 0.4) await this[item]();
    if (open.changes.length === 0) await this.draw();
    this.open = undefined;
    this.say("}");

    const changes = open.changes
      .map((change) => [this.random(), change])
      .sort(([one], [other]) => one - other)
      .map(([, change]) => change);
    const { id } = await this.beforehand(async () => {
      const created = await createProposal(this.app, admin, { title, effective_date });
      await addChanges(this.app, admin, created.id, { changes });
      return created;
    });
    const preview = await previewProposal(this.app, admin, id);
    expect(preview.problems).toEqual([]);
    const reversed = await previewSketch(this.app, admin, { changes: changes.toReversed(), effective_date: open.at });
    expect(effectsOf(reversed), "the same changes in another order").toEqual(effectsOf(preview));
    await publishStoredProposal(this.app, admin, id, { basis: preview.basis, acknowledged: true });
    this.passed.push({ id, title, parts: open.parts });
  }

  /** A proposal of which something is still to come, with those parts. */
  private pickPassed(isWanted) {
    const ahead = this.passed.flatMap((proposal) => {
      if (proposal.parts.some((part) => Number.isNaN(part.date()))) return [];
      const parts = proposal.parts.filter((part) => part.date() > this.now);
      return parts.length > 0 && isWanted(parts) ? [{ proposal, parts }] : [];
    });
    return this.pick(ahead) ?? {};
  }

  async moveProposal() {
    const { proposal, parts } = this.pickPassed(() => true);
    if (!proposal) return false;
    const dates = parts.map((part) => part.date());
    const to = this.between(this.soonest);
    const moved = dates.map((date) => date + to - Math.min(...dates));
    // Whether a part fits depends on where the others go.
    for (const [index, part] of parts.entries()) part.moveTo(moved[index]);
    if (!parts.every((part, index) => part.fits(dates[index]))) {
      for (const [index, part] of parts.entries()) part.moveTo(dates[index]);
      return false;
    }
    this.say("move", proposal.title, "to", to);
    await rescheduleProposal(this.app, admin, proposal.id, { effective_date: to });
  }

  async callOffProposal() {
    const { proposal, parts } = this.pickPassed((ahead) => ahead.every((part) => part.canCallOff?.() ?? true));
    if (!proposal) return false;
    this.say("call off", proposal.title);
    await cancelProposal(this.app, admin, proposal.id);
    for (const part of parts) part.callOff();
    proposal.parts = [];
  }

  private add(change, part) {
    this.open.changes.push(change);
    if (part) this.open.parts.push(part);
  }

  /** Two changes of one proposal to the same thing would contradict each other. */
  private claim(...subjects) {
    if (subjects.some((subject) => this.open.claimed.has(subject))) return false;
    for (const subject of subjects) this.open.claimed.add(subject);
    return true;
  }

  protected wish(wish) {
    return this.open ? this.add(wish) : super.wish(wish);
  }

  // Zones

  protected async zoneId(zone, at) {
    return this.open?.draftIds.get(zone) ?? super.zoneId(zone, at);
  }

  protected startOfZones(after, before) {
    if (!this.open) return super.startOfZones(after, before);
    const { at } = this.open;
    return after < at && at < before ? at : undefined;
  }

  protected async replace(from, shapes, retires) {
    if (!this.open) return super.replace(from, shapes, retires);
    if (!this.claim(...from) || (await super.replace(from, shapes, retires)) === false) return false;
    const { model } = this;
    const change = model.changes.at(-1);
    const { parts } = this.open;
    const names = change.to.map(({ name }) => name).join();
    this.claim(...change.to);
    parts.push({
      date: () => {
        if (!model.changes.includes(change)) return undefined;
        const wasOvertaken = change.to.map(({ name }) => name).join() !== names;
        const takesOthersAlong = this.stepsStartingWith(change).some(
          (step) => !parts.some((part) => part.step === step),
        );
        if (wasOvertaken) return undefined;
        return change.at > this.now && takesOthersAlong ? UNCLEAR : change.at;
      },
      moveTo: (at) => Object.assign(change, { at }),
      fits: () =>
        change.from.every((zone) => originOf(model, zone).at < change.at) &&
        change.to.every((zone) => change.at < endOfZone(model, zone)),
      canCallOff: () => this.canCancel(change),
      callOff: () => this.undo(change),
    });
  }

  protected async publishZones(from, shapes, at, retires) {
    if (!this.open) return super.publishZones(from, shapes, at, retires);
    const { to, drafts } = await this.draftZones(from, shapes, at, retires, {});
    for (const [index, { id }] of drafts.entries()) {
      this.open.draftIds.set(to[index], id);
      this.add({ action: "publish", kind: "geography", id });
    }
    return to;
  }

  async retireZone() {
    const { model } = this;
    const { at } = this.open;
    const zone = this.pick(
      this.lastZones().filter((each) => each.retires === Infinity && originOf(model, each).at < at),
    );
    if (!zone || !this.claim(zone)) return;
    this.say("zone", zone.name, "retires");
    const { name } = zone;
    const id = await this.zoneId(zone);
    zone.retires = at;
    this.add(
      { action: "retire", kind: "geography", id },
      {
        date: () => {
          if (!originOf(model, zone) || fateOf(model, zone) || zone.name !== name) return UNCLEAR;
          return Number.isFinite(zone.retires) ? zone.retires : undefined;
        },
        moveTo: (retires) => Object.assign(zone, { retires }),
        fits: () => originOf(model, zone).at < zone.retires,
        callOff: () => Object.assign(zone, { retires: Infinity }),
      },
    );
  }

  // Sets

  /** A zone that is in force, or that this proposal draws, and that has never had to do with the set. */
  async join() {
    const { model, open } = this;
    const [set] = model.sets;
    const held = linesOf(
      model,
      set.members.map(({ zone }) => zone),
    );
    const isNew = (zone) => open.draftIds.has(zone) && originOf(model, zone).from.length === 0;
    const isStranger = (zone) => !linesOf(model, [zone]).some((version) => held.includes(version));
    const zone = this.pick([...zonesAt(model, this.now), ...zonesAt(model, open.at).filter(isNew)].filter(isStranger));
    // A rule that has ended for want of zones is over, and a new member does not bring it back.
    const hasLapsed = (step) => step.set && step.at <= this.now && cellsAt(model, step, this.now).length === 0;
    if (!zone || model.rules.some(({ steps }) => steps.some(hasLapsed))) return;
    this.say("zone", zone.name, "joins");
    const member = { zone, joins: open.at, leaves: Infinity };
    set.members.push(member);
    this.claim(member);
    this.add(
      { action: "change-members", kind: "set", id: set.id, add: [await this.zoneId(zone)] },
      {
        date: () => member.joins,
        moveTo: (joins) => Object.assign(member, { joins }),
        fits: () => true,
        callOff: () => Object.assign(member, { joins: Infinity, leaves: -Infinity }),
      },
    );
  }

  async leave() {
    const { model, open } = this;
    const [set] = model.sets;
    const isPlain = ({ zone }) =>
      zonesAt(model, this.now).includes(zone) &&
      linesOf(model, [zone]).every((each) => !fateOf(model, each) || fateOf(model, each).to.includes(zone));
    const member = this.pick(set.members.filter((each) => each.leaves === Infinity && isPlain(each)));
    if (!member || !this.claim(member)) return;
    this.say("zone", member.zone.name, "leaves");
    member.leaves = open.at;
    this.add(
      { action: "change-members", kind: "set", id: set.id, remove: [await this.zoneId(member.zone)] },
      {
        date: () => member.leaves,
        moveTo: (leaves) => Object.assign(member, { leaves }),
        fits: () => true,
        callOff: () => Object.assign(member, { leaves: Infinity }),
      },
    );
  }

  // Rules

  /** In a proposal, a step of a rule that it does not change yet, and that providers have been told of. */
  protected pickStep(isWanted) {
    if (!this.open) return super.pickStep(isWanted);
    const picked = super.pickStep((step) => isWanted(step) && !step.set);
    return picked.rule && this.claim(picked.rule) ? picked : {};
  }

  private versionPart(rule, step) {
    return {
      step,
      date: () => {
        if (rule.restsUntil > this.now) return UNCLEAR;
        return rule.steps.includes(step) ? step.at : undefined;
      },
      moveTo: (at) => Object.assign(step, { at }),
      fits: () =>
        step.at < Math.min(step.until, endingAfter(rule, step)?.at ?? Infinity) &&
        cellsAt(this.model, step, step.at).length > 0,
      callOff: () => Object.assign(rule, { steps: rule.steps.filter((other) => other !== step) }),
    };
  }

  private async addVersion(rule, step, fields) {
    const { id } = await this.draftVersion(step, rule.audience, { start_date: undefined, ...fields });
    this.add({ action: "publish", kind: "policy", id }, this.versionPart(rule, step));
    return id;
  }

  async newRule() {
    const { at } = this.open;
    const step = this.newVersion(at, this.maybeEnd(at));
    if (!step) return;
    this.sayVersion(step);
    const rule = { row: step.name, steps: [step], audience: this.someAudience() };
    rule.id = await this.addVersion(rule, step, {});
    this.claim(rule);
    this.model.rules.push(rule);
  }

  /** A version that applies on the proposal's date, and that no planned step follows before then. */
  private pickRunningStep() {
    const { at } = this.open;
    const { rule, step } = this.pickStep((each) => each.zones && each.at < at);
    return step && at < endOfStep(rule, step) && cellsAt(this.model, step, at).length > 0 ? { rule, step } : {};
  }

  async newVersionOfRule() {
    const { rule, step } = this.pickRunningStep();
    const version = step && this.newVersion(this.open.at, Infinity);
    if (!version) return;
    this.sayVersion(version, "after", step.name);
    await this.addVersion(rule, version, { prev_policies: [await this.stepId(rule, step)] });
    rule.steps.push(version);
  }

  async endRule() {
    const { rule, step } = this.pickRunningStep();
    if (!step || endingAfter(rule, step)) return;
    this.say("end", step.name, "of", step.at);
    const id = await this.stepId(rule, step);
    const ending = { at: this.open.at };
    const { until } = step;
    rule.steps.push(ending);
    this.add(
      { action: "end", kind: "policy", id },
      {
        date: () =>
          stepAfter(rule, step) === ending && step.until === until && !(rule.restsUntil > this.now)
            ? ending.at
            : UNCLEAR,
        moveTo: (at) => Object.assign(ending, { at }),
        fits: (was) =>
          step.at < ending.at &&
          ending.at < Math.min(until, stepAfter(rule, ending)?.at ?? Infinity) &&
          cellsAt(this.model, step, Math.min(was, ending.at)).length > 0,
        callOff: () => Object.assign(rule, { steps: rule.steps.filter((other) => other !== ending) }),
      },
    );
  }

  // Jurisdictions

  private addFields(jurisdiction, change, fields, fits) {
    const added = Object.entries(fields).map(([field, value]) => ({ at: this.open.at, field, value }));
    jurisdiction.changes.push(...added);
    this.add(
      { kind: "jurisdiction", id: jurisdiction.id, ...change },
      {
        date: () => {
          if (jurisdiction.isCalledOff) return undefined;
          return jurisdiction.hasLostBoundary && !fields.exists && fields.zone ? UNCLEAR : added[0].at;
        },
        moveTo: (at) => {
          for (const each of added) each.at = at;
        },
        fits: () => fits(added[0].at),
        callOff: () => {
          jurisdiction.changes = jurisdiction.changes.filter((each) => !added.includes(each));
          jurisdiction.isCalledOff ||= fields.exists;
        },
      },
    );
  }

  private someBoundary() {
    return this.pick(zonesAt(this.model, this.now).filter((zone) => zone.retires === Infinity));
  }

  async createJurisdiction() {
    if (this.model.jurisdictions.filter(({ isCalledOff }) => !isCalledOff).length > 1) return;
    const key = `J${++this.serial}`;
    const jurisdiction = { id: randomUUID(), key, changes: [] };
    const zone = this.someBoundary();
    this.say("jurisdiction", key, "in", zone?.name ?? "no zone");
    this.model.jurisdictions.push(jurisdiction);
    this.claim(jurisdiction);
    const fields = {
      agency_key: key,
      agency_name: key,
      description: key,
      geography_id: zone && (await this.zoneId(zone)),
    };
    const isBeforeRevisions = (at) => jurisdiction.changes.every((change) => at <= change.at);
    this.addFields(
      jurisdiction,
      { action: "create", fields },
      { exists: true, name: key, description: key, zone },
      isBeforeRevisions,
    );
  }

  async reviseJurisdiction() {
    const { model } = this;
    const existsAt = (at) => (each) => jurisdictionsAt(model, at).some(({ key }) => key === each.key);
    const jurisdiction = this.pick(model.jurisdictions.filter(existsAt(this.open.at)));
    if (!jurisdiction || !this.claim(jurisdiction)) return;
    const text = `T${++this.serial}`;
    const zone = this.someBoundary();
    const isOtherGround =
      zone &&
      !jurisdiction.changes.some(
        ({ field, value }) =>
          field === "zone" && value && linesOf(model, [value]).some((each) => linesOf(model, [zone]).includes(each)),
      );
    const [fields, meant] = this.pick([
      [{ agency_name: text }, { name: text }],
      [{ description: text }, { description: text }],
      ...(isOtherGround ? [[{ geography_id: await this.zoneId(zone) }, { zone }]] : []),
    ]);
    this.say("revise", jurisdiction.key, Object.keys(meant)[0], "to", meant.zone?.name ?? text);
    this.addFields(jurisdiction, { action: "revise", fields }, meant, (at) => existsAt(at)(jurisdiction));
  }
}

/** All that a preview says will happen. */
function effectsOf({ consequences, cautions, dependents }) {
  const bars = consequences.map(({ name, before, after, sentences }) => ({ name, before, after, sentences }));
  return { bars, cautions: cautions.map(({ message }) => message).sort(), dependents };
}

import { closeArea } from "@/lib/adapters/close-area";
import { endPolicy } from "@/lib/adapters/end-policy";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { requestChange } from "@/lib/adapters/requests";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { planItems } from "@/lib/timeline/rule-outlook";
import { schedulesOf, seriesOf } from "@/lib/timeline/schedules";
import { takesEffect } from "@/lib/timeline/zone-graph";
import { box, at as place } from "../boxes";
import { presetRules } from "../policies";
import { draftPolicy, publishPolicy } from "../published-policies";
import { HOUR, MINUTE } from "../time";
import { admin, draftZone } from "../zones";
import {
  cellsAt,
  emptyModel,
  endingAfter,
  endOfStep,
  endOfZone,
  fateOf,
  NOTICE,
  originOf,
  stepAfter,
  versionsAt,
  zonesAt,
  zonesOf,
} from "./model";

/** The city is a row of separate squares. */
export const CELLS = [0, 1, 2, 3, 4, 5];
export const middleOf = (cell) => place(cell * 300 + 100, 100);

/** Each has a token. */
export const PROVIDERS = ["11111111-1111-4111-8111-111111111111", "22222222-2222-4222-8222-222222222222"];

const AUDIENCES = [
  ...Array(4).fill({}),
  { providers: PROVIDERS.slice(0, 1) },
  { providers: PROVIDERS.slice(1), isPrivate: true },
  { providers: PROVIDERS, isPrivate: true },
];

const shapeOf = (cells) => ({
  type: "FeatureCollection",
  features: cells.map((cell) => ({
    type: "Feature",
    properties: {},
    geometry: box(cell * 300, 0, cell * 300 + 200, 200),
  })),
});

const orAbsent = (date) => (Number.isFinite(date) ? date : undefined);
const orNull = (date) => orAbsent(date) ?? null;

/**
 * Random things that staff do. Each is done to the model and, through the use cases, to the app.
 * One that finds nothing to act on returns false. The app must refuse none of the others.
 */
export class Staff {
  readonly model = emptyModel();
  readonly diary = [];
  protected serial = 0;
  protected readonly opening;

  constructor(
    protected readonly app,
    protected readonly random,
  ) {
    this.opening = app.now();
  }

  protected get now() {
    return this.app.now();
  }

  protected get soonest() {
    return this.now + NOTICE;
  }

  pick(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  protected some(items, most) {
    return [...new Set(Array.from({ length: most }, () => this.pick(items)))].sort();
  }

  /** A time between two others, within three days. Its milliseconds keep it apart from every other. */
  protected between(from, until = Infinity) {
    const minutes = Math.floor((Math.min(until, from + 72 * HOUR) - from) / MINUTE) - 2;
    if (minutes < 1) return undefined;
    return (Math.floor(from / MINUTE) + 2 + Math.floor(this.random() * minutes)) * MINUTE + 10 * ++this.serial;
  }

  /** Staff plan in whole days, so one thing often starts at the very time that another ends. */
  protected orExactly(time, dates, after, before = Infinity) {
    const possible = dates.filter((date) => after < date && date < before);
    return (this.random() < 0.3 && this.pick(possible)) || time;
  }

  protected maybeEnd(start) {
    return this.random() < 0.5 ? this.between(start) : Infinity;
  }

  timeOf(time) {
    return Number.isFinite(time) ? `${((time - this.opening) / HOUR).toFixed(2)}h` : "never";
  }

  protected say(...words) {
    const text = [this.now, ...words].map((word) => (typeof word === "number" ? this.timeOf(word) : word));
    this.diary.push(text.join(" "));
  }

  /** No two writes share a time, so drafts are saved a moment earlier and their publication is dated exactly now. */
  protected async beforehand(save) {
    const { now } = this;
    this.app.setClock(now - 1000);
    return save().finally(() => this.app.setClock(now));
  }

  protected wish(wish) {
    return requestChange(this.app, admin, { wish });
  }

  // Zones

  protected async zoneId({ name }, at = this.now) {
    const records = [...(await currentZoneCatalog(this.app)).graph.values()];
    const own = records.filter((record) => record.name === name && takesEffect(record) && record.end > at);
    return own.sort((one, other) => one.start - other.start)[0].id;
  }

  protected presentZones() {
    return zonesOf(this.model).filter((zone) => endOfZone(this.model, zone) > this.now);
  }

  protected lastZones() {
    return this.presentZones().filter((zone) => !fateOf(this.model, zone));
  }

  /** When a new version of these zones takes effect. */
  protected startOfZones(after, before) {
    return after === this.now && this.random() < 0.4 ? this.now : this.between(after, before);
  }

  protected async replace(from, shapes, retires = Infinity) {
    const { model, now } = this;
    const after = Math.max(now, ...from.map((zone) => originOf(model, zone).at));
    const at = this.startOfZones(after, Math.min(...from.map((zone) => endOfZone(model, zone))));
    if (!at) return false;
    const to = await this.publishZones(from, shapes, at, retires);
    for (const planned of model.changes) {
      planned.from = planned.from.flatMap((zone) => (from.includes(zone) ? to : zone));
    }
    model.changes.push({ at, from, to });
  }

  protected async draftZones(from, shapes, at, retires, fields = { effective_date: at }) {
    const to = shapes.map((cells) => ({ name: `Z${++this.serial}`, cells, retires }));
    const drawn = to.map(({ name, cells }) => `${name}[${cells}]`);
    this.say("zones", ...from.map(({ name }) => name), "become", ...drawn, "at", at, "until", retires);
    const prev_geographies = await Promise.all(from.map((zone) => this.zoneId(zone)));
    const drafts = [];
    for (const { name, cells } of to) {
      const all = { name, geography_json: shapeOf(cells), prev_geographies, retire_date: orAbsent(retires), ...fields };
      drafts.push(await this.beforehand(() => draftZone(this.app, all)));
    }
    return { to, drafts };
  }

  protected async publishZones(from, shapes, at, retires) {
    const { to, drafts } = await this.draftZones(from, shapes, at, retires);
    await publishGeographies(this.app, admin, { drafts, acknowledged: true }, { following: "all" });
    return to;
  }

  draw() {
    return this.replace([], [this.some(CELLS, 2)]);
  }

  redraw() {
    const zone = this.pick(this.presentZones());
    return Boolean(zone) && this.replace([zone], [this.some(CELLS, 2)], zone.retires);
  }

  merge() {
    const zones = this.some(this.lastZones(), 2);
    return zones.length > 1 && this.replace(zones, [[...new Set(zones.flatMap(({ cells }) => cells))]]);
  }

  split() {
    const zone = this.pick(this.lastZones().filter(({ cells }) => cells.length > 1));
    return Boolean(zone) && this.replace([zone], [zone.cells.slice(0, 1), zone.cells.slice(1)], zone.retires);
  }

  /** Retires a zone, or moves or cancels its retirement. */
  async retire() {
    const zone = this.pick(this.lastZones());
    if (!zone) return false;
    const start = originOf(this.model, zone).at;
    const isFirst = zone.retires === Infinity;
    let at = this.between(Math.max(this.now, start));
    if (this.random() < 0.3 && (!isFirst || start < this.now)) at = isFirst ? this.now : Infinity;
    this.say("zone", zone.name, "retires at", at);
    const id = await this.zoneId(zone);
    if (isFirst) await retireGeographies(this.app, admin, { ids: [id], retire_date: at }, "all");
    else await this.wish({ action: "reschedule", kind: "geography", id, end: orNull(at) });
    zone.retires = at;
  }

  protected plannedChanges() {
    return this.model.changes.filter(({ at }) => at > this.now);
  }

  protected canCancel({ from, to }) {
    const isRedrawing = from.length === 1 && to.length === 1;
    return isRedrawing || to.every((zone) => !fateOf(this.model, zone));
  }

  /** What named the cancelled zones names those that they were to replace. */
  protected undo(change) {
    const { model } = this;
    const putBack = (zones) => [...new Set(zones.flatMap((each) => (change.to.includes(each) ? change.from : each)))];
    model.changes = model.changes.filter((other) => other !== change);
    for (const other of model.changes) other.from = putBack(other.from);
    for (const step of model.rules.flatMap(({ steps }) => steps)) step.zones &&= putBack(step.zones);
  }

  async cancelZone() {
    const change = this.pick(this.plannedChanges().filter((each) => this.canCancel(each)));
    if (!change) return false;
    const zone = this.pick(change.to);
    this.say("cancel zone", zone.name);
    await this.wish({ action: "cancel", kind: "geography", id: await this.zoneId(zone) });
    this.undo(change);
  }

  /** A rule that starts with all of its zones moves with them, which the model leaves to a proposal's own parts. */
  protected stepsStartingWith(change) {
    return this.model.rules.flatMap(({ steps }) => steps).filter(({ zones, at }) => zones && at === change.at);
  }

  protected changesOnTheirOwn() {
    return this.plannedChanges().filter((change) => this.stepsStartingWith(change).length === 0);
  }

  /** Corrects a planned zone with a new version that starts before it. */
  async overtakeZone() {
    const { model } = this;
    const change = this.pick(this.changesOnTheirOwn().filter(({ to }) => to.length === 1 && !fateOf(model, to[0])));
    const after = change && Math.max(this.now, ...change.from.map((zone) => originOf(model, zone).at));
    const at = change && this.between(after, change.at);
    if (!at) return false;
    const [zone] = change.to;
    const [corrected] = await this.publishZones([zone], [this.some(CELLS, 2)], at, zone.retires);
    Object.assign(zone, corrected);
    change.at = at;
  }

  async moveZone() {
    const { model } = this;
    const change = this.pick(this.changesOnTheirOwn());
    if (!change) return false;
    const after = Math.max(this.now, ...change.from.map((zone) => originOf(model, zone).at));
    const at = this.between(after, Math.min(...change.to.map((zone) => endOfZone(model, zone))));
    if (!at) return false;
    const zone = this.pick(change.to);
    this.say("move zone", zone.name, "to", at);
    await this.wish({ action: "reschedule", kind: "geography", id: await this.zoneId(zone), start: at });
    change.at = at;
  }

  // Rules

  /** The id by which the screens offer a step. Undefined for one that they do not offer. */
  protected async stepId(rule, step) {
    const policyCatalog = await currentPolicyCatalog(this.app);
    const { now } = this;
    const schedules = schedulesOf(policyCatalog);
    const items = planItems(schedules, [schedules.byRecord.get(rule.id)], now);
    const isIt = (item) => (step.name ? item.name === step.name : item.isEnding && item.start === step.at);
    const item = items.findLast((each) => isIt(each) && ["planned", "running"].includes(each.state));
    if (!item) throw new Error(`The rule's timeline lacks ${step.name ?? "an ending"}: ${JSON.stringify(items)}`);
    return item.id;
  }

  protected pickStep(isWanted) {
    const hasGround = (rule, step) => {
      const at = Math.max(step.at, this.soonest);
      return at < endOfStep(rule, step) && cellsAt(this.model, step, at).length > 0;
    };
    // An ending is offered while there is something for it to end.
    const isOffered = (rule, step, earlier) =>
      step.name
        ? hasGround(rule, step)
        : step.at > this.now && earlier?.until > this.soonest && cellsAt(this.model, earlier, step.at - 1).length > 0;
    const offered = this.model.rules.flatMap((rule) =>
      rule.steps.filter((step, index) => isOffered(rule, step, rule.steps[index - 1])).map((step) => ({ rule, step })),
    );
    return this.pick(offered.filter(({ rule, step }) => isWanted(step) && !(rule.restsUntil > this.now))) ?? {};
  }

  /** A version on a set, or on some zones that are in force when it starts and do not retire under it. */
  protected newVersion(at, until, chanceOfSet = 0.4) {
    const usable = zonesAt(this.model, at).filter((zone) => zone.retires >= until);
    if (usable.length === 0) return undefined;
    const version = { at, until, name: `R${++this.serial}`, limit: this.pick([0, 8, 12, 16, 20]) };
    const set = this.pick(this.model.sets.filter((each) => cellsAt(this.model, { set: each }, at).length > 0));
    return set && this.random() < chanceOfSet ? { ...version, set } : { ...version, zones: this.some(usable, 2) };
  }

  protected someAudience() {
    return this.pick(AUDIENCES);
  }

  protected async draftVersion({ at, until, name, zones, set, limit }, { providers, isPrivate } = {}, fields = {}) {
    const ids = set ? [set.id] : await Promise.all(zones.map((zone) => this.zoneId(zone, at)));
    const rules = presetRules(limit ? "slow-zone" : "no-riding", { zones: ids, limit, unit: "kph" });
    const all = {
      name,
      rules,
      start_date: at,
      end_date: orAbsent(until),
      provider_ids: providers,
      private: isPrivate,
      ...fields,
    };
    return this.beforehand(() => draftPolicy(this.app, [], all));
  }

  protected async publishVersion(version, audience, fields) {
    return publishPolicy(this.app, await this.draftVersion(version, audience, fields));
  }

  protected sayVersion({ name, zones, set, at, until }, ...more) {
    this.say("rule", name, "on", ...(zones ?? [set]).map((place) => place.name), "from", at, "until", until, ...more);
  }

  protected someStart(until = Infinity) {
    return this.random() < 0.3 ? this.soonest : this.between(this.soonest, until);
  }

  async publish() {
    const at = this.someStart();
    const step = this.newVersion(at, this.maybeEnd(at));
    if (!step) return false;
    this.sayVersion(step);
    const audience = this.someAudience();
    const { policy_id: id } = await this.publishVersion(step, audience, {});
    this.model.rules.push({ id, row: step.name, steps: [step], audience });
  }

  protected someDates() {
    const dates = [];
    for (let from = this.soonest; dates.length < 3; from = dates.at(-1).end_date) {
      const start_date = this.between(from, from + 20 * HOUR);
      dates.push({ start_date, end_date: this.between(start_date, start_date + 9 * HOUR) });
    }
    return dates;
  }

  /** Each date is a rule of its own, and all share a row of the staff list. */
  protected async addDates(id, version, dates) {
    const schedules = schedulesOf(await currentPolicyCatalog(this.app));
    const series = seriesOf(schedules, schedules.byRecord.get(id));
    for (const { start_date: at, end_date: until } of dates) {
      this.say("  date", at, "until", until);
      const [record] = series.find(({ steps }) => steps[0].at === at).records;
      const zones = version.zones && versionsAt(this.model, version.zones, at);
      this.model.rules.push({ id: record.policy_id, row: version.name, steps: [{ ...version, zones, at, until }] });
    }
  }

  async repeat() {
    const dates = this.someDates();
    const version = this.newVersion(dates[0].start_date, Infinity, 0);
    const hasGround = ({ start_date }) => version.zones.every((zone) => this.lasts(zone, start_date));
    if (!version || !dates.every(hasGround)) return false;
    this.sayVersion(version, "on several dates");
    await this.addDates((await this.publishVersion(version, {}, { dates })).policy_id, version, dates);
  }

  protected lasts(zone, at) {
    const next = fateOf(this.model, zone);
    return zone.retires === Infinity && (!next || next.at > at || next.to.every((later) => this.lasts(later, at)));
  }

  /** A closure's zone goes wherever its dates go, so to the model it is ground that is always there. */
  async close() {
    const dates = this.someDates().slice(0, this.pick([1, 1, 3]));
    const reason = `C${++this.serial}`;
    const cells = this.some(CELLS, 1);
    this.say("closure", reason, `[${cells}]`);
    const { id } = await closeArea(this.app, admin, {
      reason,
      geography_json: shapeOf(cells),
      dates,
      acknowledged: true,
    });
    await this.addDates(id, { name: `Closure: ${reason}`, cells, limit: 0 }, dates);
  }

  async revise() {
    const { rule, step } = this.pickStep(({ zones, set }) => zones || set);
    if (!step) return false;
    const next = stepAfter(rule, step)?.at ?? Infinity;
    const at = this.orExactly(this.someStart(next), [step.at, step.until], this.soonest, next);
    const version = at && this.newVersion(at, this.orExactly(this.maybeEnd(at), [next, step.until], at));
    if (!version) return false;
    const instead = step.at > this.now && this.random() < 0.5;
    this.sayVersion(version, instead ? "instead of" : "after", step.name);
    await this.publishVersion(version, rule.audience, { prev_policies: [await this.stepId(rule, step)], instead });
    const ending = endingAfter(rule, step);
    const isOvertaken = (other) => at <= other.at && other.at <= step.at;
    const isOutlasted = Number.isFinite(version.until) && version.until > ending?.at;
    const gone = [instead && step, (instead || isOutlasted) && ending];
    // A version that is called off too late binds until this one starts, and would go on if this one were cancelled.
    if (instead && step.at < this.soonest) rule.restsUntil = this.soonest;
    rule.steps = [...rule.steps.filter((other) => !isOvertaken(other) && !gone.includes(other)), version];
  }

  async cancel() {
    const { rule, step } = this.pickStep(({ at }) => at > this.now);
    if (!step) return false;
    this.say("cancel", step.name ?? `the ending of ${rule.row}`, "of", step.at);
    await this.wish({ action: "cancel", kind: "policy", id: await this.stepId(rule, step) });
    rule.steps = rule.steps.filter((other) => other !== step);
  }

  async move() {
    const { rule, step } = this.pickStep(({ at, name }) => name && at > this.now);
    if (!step) return false;
    const ends = rule.steps.map(({ until }) => until).filter((end) => !rule.steps.some(({ at }) => at === end));
    const at = this.orExactly(this.someStart(), ends, this.soonest);
    const ending = endingAfter(rule, step);
    const keepsEnd = at < Math.min(step.until, ending?.at ?? Infinity) && this.random() < 0.5;
    const until = keepsEnd ? step.until : this.between(at);
    const isAsSoonAsCanBe = Math.max(at, step.at) <= this.soonest;
    if (isAsSoonAsCanBe || cellsAt(this.model, step, at).length === 0) return false;
    this.say("move", step.name, "of", step.at, "to", at, "until", keepsEnd ? "as before" : until);
    const id = await this.stepId(rule, step);
    await this.wish({ action: "reschedule", kind: "policy", id, start: at, end: keepsEnd ? undefined : until });
    if (!keepsEnd) rule.steps = rule.steps.filter((other) => other !== ending);
    Object.assign(step, { at, until });
  }

  async moveEnding() {
    const { rule, step } = this.pickStep(({ name }) => !name);
    if (!step) return false;
    const ended = rule.steps[rule.steps.indexOf(step) - 1];
    const at = this.between(Math.max(ended.at, this.soonest), Math.min(ended.until, endOfStep(rule, step)));
    if (!at || cellsAt(this.model, ended, Math.min(at, step.at)).length === 0) return false;
    this.say("move the ending of", rule.row, "of", step.at, "to", at);
    await this.wish({ action: "reschedule", kind: "policy", id: await this.stepId(rule, step), start: at });
    step.at = at;
  }

  /** Prolongs or shortens a version. */
  async changeEnd() {
    const { rule, step } = this.pickStep(({ name }) => name);
    if (!step) return false;
    const ending = endingAfter(rule, step);
    const next = stepAfter(rule, ending ?? step);
    const oldEnd = Math.min(step.until, ending?.at ?? Infinity);
    const lifts = Number.isFinite(oldEnd) && this.random() < 0.25;
    const end = lifts ? Infinity : this.between(Math.max(step.at, this.soonest), next?.at);
    const changesAt = Math.min(end, oldEnd);
    if (!end || changesAt >= next?.at || cellsAt(this.model, step, changesAt).length === 0) return false;
    if (end > step.until && cellsAt(this.model, step, step.until).length === 0) return false;
    this.say("let", step.name, "of", step.at, "run until", end);
    await this.wish({ action: "reschedule", kind: "policy", id: await this.stepId(rule, step), end: orNull(end) });
    rule.steps = rule.steps.filter((other) => other !== ending);
    if (end < step.until) rule.steps.push({ at: end });
    else step.until = end;
  }

  async end() {
    const { rule, step } = this.pickStep(({ name }) => name);
    if (!step) return false;
    const isAtOnce = step.at <= this.now && this.random() < 0.4;
    const at = isAtOnce ? this.soonest : this.between(Math.max(step.at, this.soonest), endOfStep(rule, step));
    if (!at || cellsAt(this.model, step, at).length === 0) return false;
    this.say("end", step.name, "of", step.at, "at", at);
    await endPolicy(this.app, admin, await this.stepId(rule, step), { end_date: isAtOnce ? undefined : at });
    rule.steps.push({ at });
  }
}

// What staff meant, with no records in it. It imports nothing from the product.
//
// A zone is `{name, cells, retires}`, and a change `{at, from, to}` swaps some zones for others.
// A rule is `{steps}`. A step is a version `{at, until, name, zones, limit}` or an ending `{at}`, and the last to start decides.
// A version may name a `set` in place of zones. A rule's `audience` says which providers it binds, and whether it is private.
// A set is `{members}`, each `{zone, joins, leaves}`. A jurisdiction is `{key, changes}`, each `{at, field, value}`.

export const NOTICE = 20 * 60_000;

export const emptyModel = () => ({ changes: [], rules: [], sets: [], jurisdictions: [] });

export const zonesOf = (model) => model.changes.flatMap((change) => change.to);
export const originOf = (model, zone) => model.changes.find((change) => change.to.includes(zone));
export const fateOf = (model, zone) => model.changes.find((change) => change.from.includes(zone));
export const endOfZone = (model, zone) => Math.min(zone.retires, fateOf(model, zone)?.at ?? Infinity);

export function zonesAt(model, at) {
  return zonesOf(model).filter((zone) => originOf(model, zone).at <= at && at < endOfZone(model, zone));
}

/** A rule on a zone is also on what that zone becomes, and on what it was unless it is only a part of that. */
export function linesOf(model, zones) {
  const later = (zone) => (fateOf(model, zone)?.to ?? []).flatMap((next) => [next, ...later(next)]);
  const earlier = (zone) => {
    const { from = [], to = [] } = originOf(model, zone) ?? {};
    return to.length > 1 ? [] : from.flatMap((whole) => [whole, ...earlier(whole)]);
  };
  return zones.flatMap((zone) => [zone, ...later(zone), ...earlier(zone)]);
}

export function versionsAt(model, zones, at) {
  const line = linesOf(model, zones);
  return zonesAt(model, at).filter((zone) => line.includes(zone));
}

function membersAt({ members }, at) {
  return members.filter(({ joins, leaves }) => joins <= at && at < leaves).map(({ zone }) => zone);
}

export function cellsAt(model, step, at) {
  if (step.cells) return step.cells;
  const zones = step.set ? membersAt(step.set, at) : step.zones;
  return [...new Set(versionsAt(model, zones, at).flatMap((zone) => zone.cells))].sort();
}

export const stepAfter = (rule, step) => rule.steps[rule.steps.indexOf(step) + 1];
export const endOfStep = (rule, step) => Math.min(step.until ?? Infinity, stepAfter(rule, step)?.at ?? Infinity);

export function endingAfter(rule, step) {
  const next = stepAfter(rule, step);
  return next && !next.name ? next : undefined;
}

/** The versions that bind at a time, each with its cells. */
function rulesAt(model, at) {
  return model.rules.flatMap((rule) => {
    const step = rule.steps.findLast((each) => each.at <= at);
    const cells = step?.name && at < step.until ? cellsAt(model, step, at) : [];
    return cells.length > 0 ? [{ name: step.name, limit: step.limit, cells, row: rule.row, ...rule.audience }] : [];
  });
}

function datesOf(model) {
  const ofZones = model.changes.flatMap(({ at, to }) => [at, ...to.map((zone) => zone.retires)]);
  const ofRules = model.rules.flatMap(({ steps }) => steps.flatMap(({ at, until }) => [at, until]));
  const ofSets = model.sets.flatMap(({ members }) => members.flatMap(({ joins, leaves }) => [joins, leaves]));
  return [...ofZones, ...ofRules, ...ofSets].filter(Number.isFinite);
}

/** Each field has the value of its last change. A boundary is the version of its zone that is in force, if one is. */
export function jurisdictionsAt(model, at) {
  return model.jurisdictions.flatMap(({ key, changes, hasLostBoundary }) => {
    const past = changes.filter((change) => change.at <= at).sort((one, other) => one.at - other.at);
    const { exists, name, description, zone } = Object.fromEntries(past.map(({ field, value }) => [field, value]));
    const line = zone ? linesOf(model, [zone]) : [];
    // A jurisdiction cannot follow a split, and keeps whichever record it had.
    const isUnknown = hasLostBoundary || line.some((each) => fateOf(model, each)?.to.length > 1);
    const boundary = zonesAt(model, at).find((each) => line.includes(each))?.name;
    return exists ? [{ key, name, description, boundary, isUnknown }] : [];
  });
}

/** The times at which a jurisdiction may change. */
export function datesOfJurisdictions(model) {
  const own = model.jurisdictions.flatMap(({ changes }) => changes.map(({ at }) => at));
  return own.length > 0 ? [...own, ...datesOf({ ...model, rules: [], sets: [] })] : [];
}

/** A planned version with no ground at any time is called off, and so is an ending that has nothing to end. */
export function tidy(model, now) {
  const dates = datesOf(model);
  // A planned boundary whose zone retires first is published as none, and is not put back if the zone stays after all.
  const comesTooLate = ({ at, field, value }) =>
    field === "zone" && value && at > now && versionsAt(model, [value], at).length === 0;
  for (const jurisdiction of model.jurisdictions)
    jurisdiction.hasLostBoundary ||= jurisdiction.changes.some(comesTooLate);
  for (const rule of model.rules) {
    rule.steps.sort((one, other) => one.at - other.at);
    const hasGround = (step) =>
      dates.some((at) => step.at <= at && at < endOfStep(rule, step) && cellsAt(model, step, at).length > 0);
    rule.steps = rule.steps.filter((step) => !step.name || step.at <= now || hasGround(step));
    rule.steps = rule.steps.filter((step, index) => step.name || rule.steps[index - 1]?.until > step.at);
  }
}

/** What was meant for each time. A wish counts from twenty minutes after it is made. */
export class Intentions {
  private readonly wishes = [{ from: -Infinity, model: emptyModel() }];

  note(model, now) {
    this.wishes.push({ from: now + NOTICE, model: structuredClone(model) });
  }

  rulesAt(at) {
    return rulesAt(this.wishes.findLast(({ from }) => from <= at).model, at);
  }

  /** The times after `now` at which anything may change. */
  datesAfter(now) {
    const counting = this.wishes.filter((_, index) => (this.wishes[index + 1]?.from ?? Infinity) > now);
    const dates = counting.flatMap(({ from, model }) => [from, ...datesOf(model)]);
    return [...new Set(dates)].filter((at) => at > now).sort((one, other) => one - other);
  }
}

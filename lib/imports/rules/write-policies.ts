import { holdsAt } from "@/lib/gbfs/declared";
import { addTo, groupBy } from "@/lib/group-by";
import { withoutAbsent } from "@/lib/mds/absent";
import { newId } from "@/lib/mds/new-id";
import { type Hours, splitAtMidnight } from "@/lib/mds/policy/hours";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import { inStates, type Rule } from "@/lib/mds/policy/schema";
import { PARKED_STATES, VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import {
  allowsMore,
  COUNT,
  type Overlaps,
  partsOfBooks,
  type Restriction,
  type Rulebook,
  restrictionsOf,
  type Statement,
} from "./statements";

// Across MDS policies the strictest wins, and within one the first matching rule. So each restriction becomes a policy
// of its own, and a zone that prevails over it becomes an earlier rule in that policy, which has no limit.

export interface WrittenPolicy {
  label: string;
  /** It restricts the ground that the file's zones leave. */
  isElsewhere: boolean;
  vehicleTypes?: VehicleType[];
  hours?: Hours[];
  start?: number;
  end?: number;
  rules: Rule[];
}

/** What all of a file's policies are written for. */
interface Setting {
  /** For each face of the partition, the zones that cover it. */
  faces: string[][];
  /** The zones that stand for everywhere. None means the agency's boundary. */
  around: string[];
  overlaps: Overlaps;
  /** The soonest that a policy can start. */
  from: number;
}

/** The statements that share a restriction, hours and dates. */
interface Subject {
  restriction: Restriction;
  members: Statement[];
  isElsewhere: boolean;
  /** The stations that lift it. */
  stationIds?: string[];
}

/** For each face, the statements about it, in the order of the file. */
export function stacksOf(faces: string[][], statements: Statement[]): Statement[][] {
  const places = new Map<string, number[]>();
  for (const [place, { zoneId }] of statements.entries()) addTo(places, zoneId, place);
  return faces.map((zoneIds) =>
    zoneIds
      .flatMap((id) => places.get(id) ?? [])
      .sort((one, other) => one - other)
      .map((place) => statements[place] as Statement),
  );
}

function subjectsOf(statements: Statement[]): Subject[] {
  const subjects = new Map<string, Subject>();
  for (const statement of statements) {
    for (const restriction of restrictionsOf(statement.terms)) {
      const { hours, start, end, vehicleTypes } = statement;
      const key = JSON.stringify([restriction.label, hours, start, end, vehicleTypes]);
      const subject = subjects.get(key) ?? { restriction, members: [], isElsewhere: false };
      subjects.set(key, subject);
      subject.members.push(statement);
    }
  }
  return [...subjects.values()];
}

/** Those that come first on a face at some hour: all up to one that holds all week. */
function leadersOf(stack: Statement[]): Statement[] {
  const last = stack.findIndex(({ hours }) => !hours);
  return last < 0 ? stack : stack.slice(0, last + 1);
}

/**
 * Sorts a subject's zones and their exceptions into steps, from the last rule back to the first. Even steps restrict and
 * odd ones lift. There are more than two only where a restriction lies on top of an exception to the same restriction.
 */
function stepsOf(subject: Subject, stacks: Statement[][], order: Statement[], overlaps: Overlaps): Statement[][] {
  const { restriction, isElsewhere } = subject;
  const members = new Set(subject.members);
  const isLaxer = ({ terms }: Statement): boolean => allowsMore(terms, restriction.terms);
  const isOnlyParking = restriction.terms.mayRide && !restriction.terms.mayPark;
  const exceptions = new Set<Statement>();
  /** For each statement, those whose rules its own must come before. */
  const later = new Map<Statement, Set<Statement>>();
  const precede = (one: Statement, others: Statement[]): void =>
    void later.set(one, new Set([...(later.get(one) ?? []), ...others]));

  const contests = stacks.map((stack) => ({
    stack,
    leaders:
      overlaps === "first" || isElsewhere ? leadersOf(stack) : stack.filter(({ isBay }) => isBay && isOnlyParking),
  }));
  for (const { stack, leaders } of contests) {
    for (const leader of leaders.filter(isLaxer)) {
      const hidden = stack.slice(stack.indexOf(leader) + 1).filter((other) => members.has(other));
      if (hidden.length === 0) continue;
      exceptions.add(leader);
      precede(leader, hidden);
    }
  }
  for (const { stack, leaders } of contests) {
    for (const leader of leaders.filter((one) => members.has(one))) {
      const beneath = stack.slice(stack.indexOf(leader) + 1);
      precede(
        leader,
        beneath.filter((other) => exceptions.has(other)),
      );
    }
  }

  const depths = new Map<Statement, number>();
  for (const statement of order.toReversed()) {
    const others = [...(later.get(statement) ?? [])];
    if (others.length > 0)
      depths.set(statement, 1 + others.reduce((most, one) => Math.max(most, depths.get(one) ?? 0), 0));
  }
  const steps = [subject.members];
  for (const statement of order) {
    const depth = depths.get(statement);
    if (depth && !steps[depth]?.push(statement)) steps[depth] = [statement];
  }
  return steps;
}

/** The stations that stand where a subject bans starting or parking. If most do, all are named, which their set can do. */
function stationsUnder(subject: Subject, book: Rulebook, stacks: Statement[][], setting: Setting): string[] {
  const { faces, overlaps } = setting;
  const { restriction, isElsewhere } = subject;
  const { stationIds = [] } = book;
  if (stationIds.length === 0 || (restriction.terms.mayStart && restriction.terms.mayPark)) return [];
  const members = new Set(subject.members);
  const liftsForGood = (first: Statement | undefined): boolean =>
    first !== undefined && !first.start && !first.end && allowsMore(first.terms, restriction.terms);
  const bans = (stack: Statement[] = []): boolean =>
    stack.some((one) => members.has(one)) && !((overlaps === "first" || isElsewhere) && liftsForGood(stack[0]));
  const banned = new Set(faces.filter((_, face) => bans(stacks[face])).flat());
  const under = stationIds.filter((id) => banned.has(id));
  return under.length > stationIds.length / 2 ? stationIds : under;
}

/** It comes first, and says nothing of riding, so a ban on that still holds at a station. */
function stationRules({ restriction: { terms }, stationIds: geographies = [] }: Subject): Omit<Rule, "rule_id">[] {
  const states: Rule["states"] = {
    ...(!terms.mayPark && inStates(PARKED_STATES)),
    ...(!terms.mayStart && { on_trip: ["trip_start"] }),
  };
  return geographies.length > 0 ? [{ name: "Stations", ...COUNT, states, geographies }] : [];
}

function rulesOfSteps(subject: Subject, steps: Statement[][], around: string[]): Rule[] {
  const { restriction, isElsewhere } = subject;
  const atStations = stationRules(subject);
  const { label, terms, rule: core } = restriction;
  const rulesOfStep = (step: Statement[], depth: number): Omit<Rule, "rule_id">[] => {
    const byHours = groupBy(step, (statement) => JSON.stringify(statement.hours));
    const windows = [...byHours.values()].flatMap((alike) => {
      const geographies = isElsewhere && depth === 0 ? around : [...new Set(alike.map(({ zoneId }) => zoneId))];
      return (alike[0]?.hours ?? [{}]).map((hours) => ({ geographies, ...hours }));
    });
    return windows.flatMap((where): Omit<Rule, "rule_id">[] => {
      if (depth % 2 === 1) return [{ name: "Exception", ...COUNT, states: core.states, ...where }];
      // A time rule with exceptions would be read by the reference compliance engine as a ban in them too.
      const measure = core.rule_type === "time" && steps.length + atStations.length > 1 && COUNT;
      const restricting = { name: isElsewhere ? `${label} elsewhere` : label, ...core, ...measure, ...where };
      if (terms.mayRide || !terms.mayStart) return [restricting];
      return [{ name: "Trips may start", ...COUNT, states: { on_trip: ["trip_start"] }, ...where }, restricting];
    });
  };
  return [...steps.map(rulesOfStep), atStations]
    .reverse()
    .flat()
    .flatMap((rule) => splitAtMidnight(rule))
    .map((rule) => withoutAbsent({ rule_id: newId(), ...rule }));
}

/** An MDS rule has no dates, so a subject needs a new policy whenever an exception to it starts or ends. */
function policiesOf(
  subject: Subject,
  allStacks: Statement[][],
  order: Statement[],
  { overlaps, around, from }: Setting,
): WrittenPolicy[] {
  const { restriction, members, isElsewhere } = subject;
  const own = new Set(members);
  const stacks = allStacks.filter((stack) => stack.length > 1 && stack.some((one) => own.has(one)));
  const { hours, start = from, end = Infinity } = members[0] as Statement;
  const first = Math.max(start, from);
  const dates = stacks.flat().flatMap((one) => [one.start ?? from, one.end ?? from]);
  const starts = [first, ...new Set(dates.filter((date) => first < date && date < end))].sort((a, b) => a - b);

  const periods: { start: number; rules: Rule[] }[] = [];
  for (const at of starts) {
    const holding = stacks.map((stack) => stack.filter((one) => holdsAt(one, at)));
    const rules = rulesOfSteps(subject, stepsOf(subject, holding, order, overlaps), around);
    if (rulesKeyOf(rules) !== rulesKeyOf(periods.at(-1)?.rules ?? [])) periods.push({ start: at, rules });
  }
  return periods.map((period, index) => {
    const until = periods[index + 1]?.start ?? end;
    return {
      label: restriction.label,
      isElsewhere,
      hours,
      start: period.start > from ? period.start : undefined,
      end: until < Infinity ? until : undefined,
      rules: period.rules,
    };
  });
}

function policiesOfRulebook(book: Rulebook, setting: Setting): WrittenPolicy[] {
  const everywhere: Statement[] = book.elsewhere ? [{ zoneId: "", terms: book.elsewhere, ...book.elsewhereDates }] : [];
  const order = [...book.statements, ...everywhere];
  const stacks = stacksOf(setting.faces, book.statements).map((stack) => [...stack, ...everywhere]);
  const subjects = [
    ...subjectsOf(everywhere).map((subject) => ({ ...subject, isElsewhere: true })),
    ...subjectsOf(book.statements),
  ];
  return subjects
    .map((subject) => ({ ...subject, stationIds: stationsUnder(subject, book, stacks, setting) }))
    .flatMap((subject) => policiesOf(subject, stacks, order, setting))
    .map((policy) => (book.label && !policy.isElsewhere ? { ...policy, label: book.label } : policy));
}

/** Policies that have the rulebooks' effect on the ground from a time on. Vehicles that fare alike share one. */
export function writePolicies(books: Rulebook[], setting: Setting): WrittenPolicy[] {
  const alike = new Map<string, { policy: WrittenPolicy; types: Set<VehicleType> }>();
  for (const book of partsOfBooks(books)) {
    for (const policy of policiesOfRulebook(book, setting)) {
      const key = JSON.stringify([policy.start, policy.end, rulesKeyOf(policy.rules)]);
      const types = new Set([...(alike.get(key)?.types ?? []), ...(book.vehicleTypes ?? VEHICLE_TYPES)]);
      alike.set(key, { policy, types });
    }
  }
  return [...alike.values()].map(({ policy, types }) => {
    if (types.size === VEHICLE_TYPES.length) return policy;
    const vehicleTypes = VEHICLE_TYPES.filter((type) => types.has(type));
    return { ...policy, vehicleTypes, rules: policy.rules.map((rule) => ({ ...rule, vehicle_types: vehicleTypes })) };
  });
}

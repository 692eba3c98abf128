import type { Layer } from "@/lib/formats/types";
import { excerpt } from "@/lib/formats/values";
import { formatCount } from "@/lib/words/units";
import { type RuleChoices, SEEMS_TO_HOLD } from "../choices";
import type { RuleQuestion, RuleValue, SheetReading, VehicleId } from "../report";
import type { Layout } from "./layout";

const MOST_VALUES = 100;
const MOST_DETAILS = 20;

export function questionOnRuleColumn(
  layouts: Map<Layer, Layout>,
  values: Map<string, RuleValue>,
): RuleQuestion | undefined {
  const without = [...layouts].filter(([, { main }]) => !main.columns.rule);
  // Beside sheets that have one, a sheet may do without once the person has said what an empty rule means.
  const isExcused = without.length < layouts.size && values.get("")?.meaning !== undefined;
  const lacking = isExcused ? undefined : without[0];
  const [layer, layout] = lacking ?? [...layouts][0] ?? [];
  if (!layout || (!lacking && values.size <= MOST_VALUES)) return undefined;
  const message = lacking
    ? `It is not clear which column ${layouts.size > 1 ? `of “${layer?.name}” ` : ""}holds the rule.`
    : `“${layout.main.columns.rule}” has more than ${MOST_VALUES} different values, so it cannot be the column for the rule.`;
  const headings = layout.readings.map(({ heading }) => heading);
  return { about: "columns", message, details: [`The columns are: ${headings.join(", ")}`] };
}

/** All that would have to be guessed, at once. */
export function questionsOf(
  sheet: SheetReading,
  vehicleIds: VehicleId[],
  unread: string[],
  choices: RuleChoices,
): RuleQuestion[] {
  const unused = sheet.readings.flatMap(({ heading, resembles, example, isOpen }) =>
    isOpen && resembles ? [`“${excerpt(heading)}” looks like ${SEEMS_TO_HOLD[resembles]}, such as “${example}”`] : [],
  );
  const meanings = sheet.values.flatMap(({ value, count, meaning }) =>
    meaning ? [] : [`“${value}” (${formatCount(count, "row")})`],
  );
  const doubts = sheet.doubts.filter(({ isAnswered }) => !isAnswered).map(({ question }) => question);
  const strangers = vehicleIds.flatMap(({ id, type, guess }) =>
    type ? [] : [guess ? `${id} (perhaps ${guess})` : id],
  );
  const isOrderOpen = sheet.openDate !== undefined && !choices.dateOrder;
  const asked: [boolean, RuleQuestion["about"], string, string[]][] = [
    [unused.length > 0, "unused", "A column that is not used may say when or how a rule holds.", unused],
    [meanings.length > 0, "meanings", "It is not clear what some values of the rule column mean.", meanings],
    [sheet.needsSpeed && !choices.speed, "speed", "Some slow zones give no speed.", []],
    [sheet.needsUnit && !choices.speedUnit, "unit", "The file does not say whether its speeds are km/h or mph.", []],
    [doubts.length > 0, "readings", "Some cells can be read in more than one way.", doubts],
    [isOrderOpen, "dates", `The file does not show whether “${sheet.openDate}” has the day or the month first.`, []],
    [strangers.length > 0, "vehicles", "It is not clear which types some of the vehicles are.", strangers],
    [unread.length > 0, "cells", `${formatCount(unread.length, "cell")} cannot be read.`, unread],
  ];
  return asked.flatMap(([isOpen, about, message, details]) =>
    isOpen ? [{ about, message, details: details.slice(0, MOST_DETAILS) }] : [],
  );
}

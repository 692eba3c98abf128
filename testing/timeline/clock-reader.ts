// A provider's reading of days and hours, written from the specification. It imports nothing of the product's.
import { bindingAt } from "./provider";

const formats = new Map();

/** What the calendar and the clock show in a time zone: "2036-09-02", "tue", "07:45:00". */
function wallClock(at, timeZone) {
  const fields = { weekday: "short", year: "numeric", month: "2-digit", day: "2-digit", hourCycle: "h23" };
  const clock = { hour: "2-digit", minute: "2-digit", second: "2-digit" };
  if (!formats.has(timeZone))
    formats.set(timeZone, new Intl.DateTimeFormat("en-US", { timeZone, ...fields, ...clock }));
  const parts = formats.get(timeZone).formatToParts(at);
  const { year, month, day, weekday, hour, minute, second } = Object.fromEntries(
    parts.map(({ type, value }) => [type, value]),
  );
  return { date: `${year}-${month}-${day}`, weekday: weekday.toLowerCase(), time: `${hour}:${minute}:${second}` };
}

/** The rules that a provider enforces at an instant: of the policies that bind, those within their days and hours. */
export function rulesAt(policies, at, timeZone) {
  const { weekday, time } = wallClock(at, timeZone);
  const isWithinHours = ({ days, start_time = "00:00:00", end_time = "23:59:59" }) =>
    (days?.includes(weekday) ?? true) && start_time <= time && (time < end_time || end_time === "23:59:59");
  return bindingAt(policies, at).flatMap(({ rules }) => rules.filter(isWithinHours));
}

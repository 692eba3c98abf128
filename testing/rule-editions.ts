import { box } from "./boxes";
import { readFeed } from "./published-policies";
import { csvOf } from "./sheets";
import { bindingAt, geographiesAt } from "./timeline/provider";

/** A row of a sheet of rules: a plot of 100 metres. `rule` is "no parking", "no riding" or a speed in km/h. */
export const plotRule = (number, rule, more = {}) => ({ number, name: `Plot ${number}`, north: 0, rule, ...more });

const groundOf = ({ number, north }) => box(number * 200, north, number * 200 + 100, north + 100);

export function ruleSheetText(rows) {
  const lines = rows.map((row) => {
    const { name, rule, days = "", start = "", end = "" } = row;
    const isSlow = typeof rule === "number";
    const wkt = `POLYGON((${groundOf(row).coordinates[0].map((place) => place.join(" "))}))`;
    return [name, isSlow ? "slow" : rule, isSlow ? String(rule) : "", days, start, end, wkt];
  });
  return csvOf([["name", "rule", "speed_kph", "days", "start date", "end date", "wkt"], ...lines]);
}

export const ruleSheet = (rows, title = "rules") => [{ name: `${title}.csv`, bytes: Buffer.from(ruleSheetText(rows)) }];

const lineOf = (name, coordinates, rule, days) => [name, coordinates[0][0], rule, days].filter(Boolean).join(" ");

/** What some rows ask for at a time, a line for each. Their dates are in UTC. */
export function rulesOfRows(rows, at) {
  const holds = ({ start, end }) => !(at < Date.parse(start)) && !(at >= Date.parse(end) + 86_400_000);
  return rows
    .filter(holds)
    .map((row) => lineOf(row.name, groundOf(row).coordinates, row.rule, row.days))
    .sort();
}

/** The same lines from a provider's reading of the MDS feeds alone. A rule that binds twice is there twice. */
export async function rulesOfFeed(app, at) {
  const { policies } = (await readFeed(app, "/mds/2.0/policies?start_date=1600000000000")).body;
  const { geographies } = (await readFeed(app, "/geographies.json")).body;
  const inForce = geographiesAt(geographies, at);
  const lines = bindingAt(policies, at).flatMap(({ rules }) =>
    rules.flatMap(({ rule_type, maximum, states, days, geographies: ids }) => {
      const rule = rule_type === "speed" ? maximum : states.on_trip ? "no riding" : "no parking";
      return ids.map((id) => {
        const zone = inForce.find(({ geography_id }) => geography_id === id);
        if (!zone) return `${rule} in a zone that is not in force`;
        return lineOf(zone.name, zone.geography_json.features[0].geometry.coordinates, rule, days?.join(" "));
      });
    }),
  );
  return lines.sort();
}

/** What an import of rules does, but for what it leaves as it is. */
export const newsOfRules = ({ policies }) =>
  policies.filter(({ outcome }) => outcome !== "unchanged").map(({ outcome, name }) => `${outcome} ${name}`);

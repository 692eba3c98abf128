import { publishGeographies } from "@/lib/adapters/publish-zones";
import { readGeography } from "@/lib/geographies/read";
import { startVersion } from "@/lib/geographies/start-version";
import { updateGeography } from "@/lib/geographies/update";
import { at, box } from "./boxes";
import { collection, feature, file } from "./map-files";
import { readFeed } from "./published-policies";
import { admin } from "./zones";

/** A bay of 10 by 4 metres on a street that runs east. `north` moves it off the street. */
export const bay = (number, { name = `Bay ${number}`, north = 0, spaces = 8 } = {}) => ({
  number,
  name,
  north,
  spaces,
});

export const groundOfBay = ({ number, north }) => box(number * 20, north, number * 20 + 10, north + 4);

/** `columns` are those of `code`, `name` and `spaces` that the file has. */
export function bayFile(bays, { title = "bays", columns = ["code", "name", "spaces"] } = {}) {
  const features = bays.map((each) => {
    const values = { code: `K${each.number}`, name: each.name, spaces: each.spaces };
    return feature(groundOfBay(each), Object.fromEntries(columns.map((column) => [column, values[column]])));
  });
  return [file(collection(...features), `${title}.geojson`)];
}

/** "changed Bay 1", for each zone of an import's report but the unchanged. */
export const newsIn = ({ entries }) =>
  entries.filter(({ outcome }) => outcome !== "unchanged").map(({ outcome, name }) => `${outcome} ${name}`);

/** The published zones in force at a time, by a provider's reading of the feed alone. */
export async function zonesInForce(app, time = app.now()) {
  const { geographies } = (await readFeed(app, "/geographies.json")).body;
  const successorsOf = ({ geography_id: id }) => geographies.filter((other) => other.prev_geographies?.includes(id));
  const hasTakenOver = (zone) => zone.effective_date <= time || successorsOf(zone).some(hasTakenOver);
  return geographies.filter(
    (zone) => zone.effective_date <= time && !(zone.retire_date <= time) && !successorsOf(zone).some(hasTakenOver),
  );
}

const publishAll = async (app, drafts) => (await publishGeographies(app, admin, { drafts, acknowledged: true })).zones;

export async function redrawByHand(app, id, geometry, fields = {}) {
  const [draft] = await startVersion(app, admin, { ids: [id] });
  const { shape } = await readGeography(app, admin, draft.id);
  const geography_json = collection(feature(geometry, shape.features[0].properties));
  const body = { name: draft.name, prev_geographies: [id], effective_date: draft.effectiveDate, geography_json };
  return publishAll(app, [await updateGeography(app, admin, draft.id, { ...body, ...fields })]);
}

export async function mergeByHand(app, ids) {
  return publishAll(app, await startVersion(app, admin, { ids }));
}

/** Cuts it from south to north, this many metres east. */
export async function splitByHand(app, id, east) {
  return publishAll(
    app,
    await startVersion(app, admin, { ids: [id], split: { line: [at(east, -900), at(east, 900)] } }),
  );
}

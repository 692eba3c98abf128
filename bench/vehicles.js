// A provider's poll in the regulated city, alone and while ten feeds of 5,000 vehicles are each read every minute.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { boundsOf, centreOf, travel } from "../lib/geometry/measure";
import { emptyEnvironment } from "../testing/database";
import { setUp } from "../testing/http";
import { startServer } from "../testing/server";
import { startOperator, vehicleAt, vehicleFile } from "../testing/vehicles";
import { adminOf } from "./admin.js";
import { download, p99, report, reportHeading } from "./load.js";
import { startPolling } from "./poller.js";
import { loadRegulatedCity } from "./regulated-city.js";

const FEEDS = 10;
const VEHICLES = 5000;
const MOST_TIMES = 2;
const MINUTE = 60_000;
const POLL = "/mds/2.0/policies?active_only=true";

/** Nine in ten stand in a bay or beside it, and the rest anywhere. */
function fleetIn({ bays, randomPlace }) {
  const nearBay = (index) => {
    const middle = centreOf(boundsOf(bays[index % bays.length].shape.features[0].geometry));
    return travel(middle, 137 * index, index % 9);
  };
  return Array.from({ length: VEHICLES }, (_, index) => {
    const vehicle_id = randomUUID();
    const rental_uris = {
      android: `https://example.com/ride/${vehicle_id}`,
      ios: `https://example.com/ride/${vehicle_id}`,
    };
    const fields = { vehicle_id, vehicle_type_id: "1", is_reserved: false, is_disabled: false, rental_uris };
    return vehicleAt(index % 10 === 0 ? randomPlace() : nearBay(index), fields);
  });
}

async function timePolls(server, milliseconds) {
  const stop = await startPolling(server, [POLL]);
  await sleep(milliseconds);
  return (await stop()).polls.map(({ ms }) => ms);
}

const { env, remove } = await emptyEnvironment();
const city = await loadRegulatedCity(env);
const server = await startServer({ ...env, ZONEBOOK_OUTBOUND_ALLOW: "127.0.0.1" });
const operators = [];
try {
  await setUp(server);
  const admin = await adminOf(server);
  for (let number = 1; number <= FEEDS; number++) {
    // Made once, so that serving it takes little from the cores. It stays fresh for longer than this runs.
    const body = Buffer.from(JSON.stringify(vehicleFile(fleetIn(city))));
    const operator = await startOperator({ answer: (response) => response.end(body) });
    const provider = await admin("POST", "/api/providers", { id: randomUUID(), name: `Provider ${number}` });
    await admin("PUT", `/api/providers/${provider.id}/comparison`, { url: operator.address });
    operators.push({ ...operator, id: provider.id });
  }
  const switchAll = async (isOn) => {
    for (const { id } of operators) await admin("PUT", `/api/providers/${id}/vehicles`, { isOn });
  };
  const vehiclesRead = async () =>
    (await admin("GET", "/api/vehicles")).providers.reduce((sum, { counts }) => sum + (counts?.fleet ?? 0), 0);
  const feedPolls = () => operators.reduce((sum, operator) => sum + operator.polls(), 0);
  // Whatever the server prepares once, it prepares before the clock starts.
  for (const path of ["/gbfs/geofencing_zones.json", "/map/rules.json"]) await download(server.url + path);

  const before = await timePolls(server, MINUTE / 2);
  await switchAll(true);
  await sleep(MINUTE / 2);
  // A whole minute, in the middle of which each feed is read for the second time.
  const earlierPolls = feedPolls();
  const during = p99(await timePolls(server, MINUTE));
  const readings = feedPolls() - earlierPolls;
  const vehicles = await vehiclesRead();
  await switchAll(false);
  const alone = p99([...before, ...(await timePolls(server, MINUTE / 2))]);

  reportHeading(`A poll's p99, ${alone.toFixed(1)} ms alone, beside`);
  const figure = `${(during / alone).toFixed(1)} times (${during.toFixed(1)} ms); ${readings} readings of ${vehicles} vehicles`;
  const didAllTheWork = readings >= FEEDS && vehicles === FEEDS * VEHICLES;
  report("Ten feeds of 5,000 vehicles", figure, `at most ${MOST_TIMES}`, during <= MOST_TIMES * alone && didAllTheWork);
} finally {
  for (const operator of operators) operator.stop();
  await server.stop();
  await remove();
}

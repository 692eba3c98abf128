// A provider's poll in a city of 3,000 bays, alone and beside eight connections that ask for something costly.
// `tsx bench/polls.js WORD` runs only the crowds whose name holds that word.
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { emptyEnvironment } from "../testing/database";
import { setUp } from "../testing/http";
import { startServer } from "../testing/server";
import { download, GZIP, p99, report, reportHeading } from "./load.js";
import { loadRegulatedCity } from "./regulated-city.js";

const CONNECTIONS = 8;
const SECONDS = 8;
const PAUSE = 20;
const MOST_TIMES = 5;
const FOUNDED = Date.UTC(2018, 1, 1);

const anyDate = () => FOUNDED + Math.floor(Math.random() * (Date.now() - FOUNDED));

function crowdsOf({ bayPolicy, randomPlace }) {
  const anyBox = () => {
    const [west, south] = randomPlace();
    return [west, south, west + 0.05, south + 0.05].join();
  };
  const anyRange = (from = anyDate()) => `start_date=${from}&end_date=${from + 30 * 86_400_000}`;
  return {
    "the bays' rule page": () => `/rules/${bayPolicy.policy_id}`,
    "the map's zones on many dates": () => `/map/zones.json?at=${anyDate()}`,
    "pages of /ogc": () => `/ogc/collections/zones/items?limit=1000&offset=${Math.floor(Math.random() * 2000)}`,
    "boxes of /ogc": () => `/ogc/collections/zones/items?limit=1000&bbox=${anyBox()}`,
    "/gis on many dates": () => `/gis/zones.geojson?at=${anyDate()}`,
    "ranges of MDS 1.2": () => `/mds/1.2/policies?${anyRange()}`,
  };
}

/** The milliseconds of each conditional poll, made one after another for some seconds. */
async function timePolls(url) {
  const { headers } = await download(url);
  const times = [];
  const end = performance.now() + SECONDS * 1000;
  while (performance.now() < end) {
    times.push((await download(url, { "if-none-match": headers.etag })).ms);
    await sleep(PAUSE);
  }
  return times;
}

/** Connections that each ask again as soon as they are answered. `leave` waits for their last answers, and gives all statuses. */
function startCrowd(addressOf) {
  const statuses = [];
  let isLeaving = false;
  const ask = async () => {
    while (!isLeaving) {
      const [response] = await once(get(addressOf(), { headers: GZIP }), "response");
      await once(response.resume(), "end");
      statuses.push(response.statusCode);
    }
  };
  const connections = Array.from({ length: CONNECTIONS }, ask);
  return async () => {
    isLeaving = true;
    await Promise.all(connections);
    return statuses;
  };
}

const { env, remove } = await emptyEnvironment();
const city = await loadRegulatedCity(env, { history: true });
const server = await startServer(env);
try {
  await setUp(server);
  const poll = `${server.url}/mds/2.0/policies?active_only=true`;
  const crowds = Object.entries(crowdsOf(city)).filter(([name]) => name.includes(process.argv[2] ?? ""));
  // Whatever the server prepares once, it prepares before the clock starts.
  await download(`${server.url}/gbfs/geofencing_zones.json`);
  await download(`${server.url}/map/rules.json`);
  for (const [, pathOf] of crowds) await download(server.url + pathOf());

  const alone = p99([...(await timePolls(poll)), ...(await timePolls(poll))]);
  reportHeading(`A poll's p99, ${alone.toFixed(1)} ms alone, beside`);
  for (const [name, pathOf] of crowds) {
    const leave = startCrowd(() => server.url + pathOf());
    await sleep(500);
    const during = p99(await timePolls(poll));
    const statuses = await leave();
    const answered = statuses.filter((status) => status === 200).length;
    const figure = `${(during / alone).toFixed(1)} times (${during.toFixed(0)} ms); ${answered} of ${statuses.length} answered`;
    report(name, figure, `at most ${MOST_TIMES}`, during <= MOST_TIMES * alone && answered === statuses.length);
  }
} finally {
  await server.stop();
  await remove();
}

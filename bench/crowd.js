// A staff save while 30 anonymous clients ask for spots or exports of a zone with 200,000 vertices.
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { client, sessionCookie, setUp } from "../testing/http";
import { presetRules } from "../testing/policies";
import { startServer } from "../testing/server";
import { polygon, square } from "../testing/shapes";
import { adminOf } from "./admin.js";
import { GZIP, median, report, reportHeading } from "./load.js";

const VERTICES = 200_000;
const CLIENTS = 30;
const SAVES = 40;
const CENTRE = [-77.03, 38.9];

function largeZone() {
  const ring = Array.from({ length: VERTICES }, (_, step) => {
    const angle = (2 * Math.PI * step) / VERTICES;
    const radius = 0.1 + 0.005 * Math.sin(400 * angle);
    return [CENTRE[0] + radius * Math.cos(angle), CENTRE[1] + radius * Math.sin(angle)];
  });
  return polygon(ring);
}

/** The milliseconds of each of some saves of a small draft, as the editor makes them. */
async function timeSaves(admin, id) {
  const times = [];
  for (let save = 0; save < SAVES; save++) {
    const began = performance.now();
    await admin("PUT", `/api/geographies/${id}`, { name: "Draft", geography_json: square(-77 + Math.random() / 10) });
    times.push(performance.now() - began);
    await sleep(100);
  }
  return times;
}

/** Clients that each ask again as soon as they are answered. `leave` hangs up on them all, and gives their statuses. */
function startCrowd(addressOf) {
  const leaving = new AbortController();
  const statuses = [];
  const { signal } = leaving;
  const ask = async () => {
    while (!signal.aborted) {
      const request = get(addressOf(), { signal: AbortSignal.any([signal]), headers: GZIP });
      const [response] = await once(
        request.on("error", () => undefined),
        "response",
      );
      await once(response.resume(), "end");
      statuses.push(response.statusCode);
    }
  };
  const clients = Array.from({ length: CLIENTS }, () =>
    ask().catch((error) => signal.aborted || statuses.push(error.code)),
  );
  return {
    async leave() {
      leaving.abort();
      await Promise.all(clients);
      return statuses;
    },
  };
}

async function measure({ name, addressOf, server, admin, draftId, zoneId }) {
  const before = await timeSaves(admin, draftId);
  const crowd = startCrowd(addressOf);
  await sleep(1000);
  const during = await timeSaves(admin, draftId);
  const staff = client(server.url, { cookie: await sessionCookie(server.url, "admin@example.gov") });
  const { status } = await staff("GET", `/api/exports?ids=${zoneId}`);
  const statuses = await crowd.leave();

  const began = performance.now();
  const next = await fetch(addressOf());
  await next.arrayBuffer();
  const nextMs = Math.round(performance.now() - began);

  const alone = median([...before, ...(await timeSaves(admin, draftId))]);
  const ratio = median(during) / alone;
  const answered = statuses.filter((other) => other === 200).length;
  const figure = `${ratio.toFixed(2)} times (${median(during).toFixed(0)} ms, ${alone.toFixed(0)} ms alone; slowest ${Math.max(...during).toFixed(0)} ms)`;
  report(`A staff save during ${name}`, figure, "at most 2", ratio <= 2);
  report(`An admin's export during ${name}`, status, 200, status === 200);
  const served = `${answered} of ${statuses.length} answered; ${nextMs} ms for the next once they left`;
  report(`The anonymous ${name}`, served, "all answered", answered > 0 && answered === statuses.length && next.ok);
}

const server = await startServer();
try {
  await setUp(server);
  const admin = await adminOf(server);
  const { id: zoneId } = await admin("POST", "/api/geographies", { name: "Large", geography_json: largeZone() });
  await admin("POST", "/api/geographies/publish", { drafts: [{ id: zoneId }], acknowledged: true });
  const rules = presetRules("slow-zone", { zones: [zoneId], limit: 10 });
  const policy = { policy_id: crypto.randomUUID(), name: "Slow", start_date: 1.7e12, published_date: 1.6e12, rules };
  await admin("POST", "/api/policies/import", { document: [policy], adopt: true });
  const { id: draftId } = await admin("POST", "/api/geographies", { name: "Draft", geography_json: square() });

  const near = (degrees) => degrees + (Math.random() - 0.5) / 5;
  const spot = () => `${server.url}/api/spot?lng=${near(CENTRE[0])}&lat=${near(CENTRE[1])}`;
  const download = () =>
    `${server.url}/api/exports?ids=${zoneId}&format=${Math.random() < 0.5 ? "geojson" : "shapefile"}`;
  // Whatever the server prepares once, it prepares before the clock starts.
  for (const addressOf of [spot, download]) await (await fetch(addressOf())).arrayBuffer();
  await timeSaves(admin, draftId);

  reportHeading(`${CLIENTS} anonymous clients, ${VERTICES} vertices`);
  await measure({ name: "spot queries", addressOf: spot, server, admin, draftId, zoneId });
  await measure({ name: "exports", addressOf: download, server, admin, draftId, zoneId });
} finally {
  await server.stop();
}

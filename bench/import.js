// How time and memory grow from a 7 MB import to a 70 MB one, and how /geographies answers meanwhile.
// Usage: npm run build && npx tsx bench/import.js [geojson] [kml] [csv]. Linux only: memory is read from /proc.
import { loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { setUp } from "../testing/http";
import { startServer } from "../testing/server";
import { adminOf } from "./admin.js";
import { download, median, memoryOf, PROCESSORS } from "./load.js";

const MB = 2 ** 20;
const VERTICES = 240;

/** A wavy ring on a grid of them, with the 15 digits that ArcGIS exports. */
function ring(index) {
  const x = -77.2 + (index % 100) * 0.004;
  const y = 38.7 + Math.floor(index / 100) * 0.004;
  const positions = Array.from({ length: VERTICES }, (_, step) => {
    const angle = (2 * Math.PI * step) / VERTICES;
    const radius = 0.0015 + 0.0002 * Math.sin(9 * angle + index);
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
  return [...positions, positions[0]];
}

const FORMATS = {
  geojson: {
    row: (name, positions) =>
      JSON.stringify({
        type: "Feature",
        properties: { name },
        geometry: { type: "Polygon", coordinates: [positions] },
      }),
    join: (rows) => `{"type":"FeatureCollection","features":[${rows.join(",")}]}`,
  },
  kml: {
    row: (name, positions) =>
      `<Placemark><name>${name}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${positions.join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`,
    join: (rows) => `<kml><Document>${rows.join("\n")}</Document></kml>`,
  },
  csv: {
    row: (name, positions) => `${name},"POLYGON ((${positions.map((position) => position.join(" ")).join(",")}))"`,
    join: (rows) => `name,wkt\n${rows.join("\n")}\n`,
  },
};

function upload(format, megabytes, choices) {
  const rows = [];
  for (let size = 0; size < megabytes * MB; size += rows.at(-1).length) {
    rows.push(FORMATS[format].row(`Zone ${megabytes}-${rows.length}`, ring(rows.length)));
  }
  const content = Buffer.from(FORMATS[format].join(rows));
  const heading = JSON.stringify({ files: [{ name: "zones", size: content.length }], choices });
  return Buffer.concat([Buffer.from(`${heading}\n`), content]);
}

/** One import into a new server, while another client polls the feed. */
async function measure(format, megabytes) {
  const server = await startServer();
  try {
    await setUp(server);
    const admin = await adminOf(server);
    const send = (body) => admin("POST", "/api/imports", body);
    await send(upload(format, 0.2, { grouping: "feature", publish: true }));
    const body = upload(format, megabytes, { grouping: "feature" });

    const waits = [];
    let memory = 0;
    let failures = 0;
    let seconds;
    const start = performance.now();
    const importing = send(body).finally(() => {
      seconds = (performance.now() - start) / 1000;
    });
    const poll = async () => {
      for (; seconds === undefined; await sleep(25)) {
        const answer = await download(`${server.url}/geographies`).catch(() => undefined);
        if (answer) waits.push(answer.ms);
        else failures += 1;
        memory = Math.max(memory, memoryOf(server.child.pid));
      }
    };
    await Promise.all([importing, poll()]);
    return { seconds, memory, waits, failures };
  } finally {
    await server.stop();
  }
}

const growth = (small, large, digits, unit) =>
  `${small.toFixed(digits)} → ${large.toFixed(digits)} ${unit}: ${(large / small).toFixed(1)}×`;

console.log(`${PROCESSORS}; Node ${process.version}; load ${loadavg()[0].toFixed(1)}`);
console.log(
  "From 7 MB to 70 MB. Growth in line with size is 10× or less. Memory is the server's and its jobs' together.\n",
);
console.log("| Format | Time | Peak memory | /geographies during the 70 MB import |\n| --- | --- | --- | --- |");
for (const format of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FORMATS)) {
  const small = await measure(format, 7);
  const large = await measure(format, 70);
  const { waits, failures } = large;
  const feed = `${waits.length} answered, ${failures} failed; median ${median(waits).toFixed(0)} ms, worst ${Math.max(...waits).toFixed(0)} ms`;
  const time = growth(small.seconds, large.seconds, 1, "s");
  const memory = growth(small.memory, large.memory, 0, "MB");
  console.log(`| ${format} | ${time} | ${memory} | ${feed} |`);
}

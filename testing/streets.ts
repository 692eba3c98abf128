import geodesic from "geographiclib-geodesic";

/*
 * A made-up town, in metres east and north of a corner.
 *
 *         17TH      16TH      15TH                14TH
 *   520    │         ├─────────┤                   │      N ST NW, staggered at 16th
 *   500    ├─────────┤    │    │                   │
 *   320    ├─────────┼────┴────┼───────────────────┤      K ST NW, two carriageways; Park Pl meets one
 *   280    ├─────────┼─────────┼───────────────────┤
 *     0 ───┼─┬─────┬─┼────╷────┼────       ────────┼───   M ST NW, broken by a park; Oak St stops just short
 *          │ └─────┘ │    │    │                   │      Elm Cres
 *          0        200  300  400  500    700     800
 */
const { WGS84 } = geodesic.Geodesic;
const CORNER = [-77.04, 38.9];
const EAST = WGS84.Direct(CORNER[1], CORNER[0], 90, 1).lon2 - CORNER[0];
const NORTH = WGS84.Direct(CORNER[1], CORNER[0], 0, 1).lat2 - CORNER[1];

export const at = (x, y) => [CORNER[0] + x * EAST, CORNER[1] + y * NORTH].map((value) => Number(value.toFixed(7)));

/** "0,0 200,0" as places. */
export const path = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));

const TOWN = [
  ["M ST NW", "-100,0 500,0"],
  ["M Street Northwest", "700,0 900,0"],
  ["M ST SE", "0,-3000 400,-3000"],
  ["K ST NW", "0,280 800,280"],
  ["K ST NW", "800,320 0,320"],
  ["N ST NW", "0,500 200,500"],
  ["N ST NW", "200,520 400,520"],
  ["17TH ST NW", "0,-100 0,600"],
  ["16TH ST NW", "200,-100 200,600"],
  ["15TH ST NW", "400,-100 400,600"],
  ["14TH ST NW", "800,-100 800,600"],
  ["ELM CRES", "40,0 40,-80 160,-80 160,0"],
  ["OAK ST", "300,-100 300,-1.5"],
  ["PARK PL", "300,320 300,440"],
  ["MAIN ST", "100,-3100 100,-2900"],
  ["MAIN ST", "9000,0 9000,200"],
  ["", "600,100 600,200"],
];

/** Cuts a line every 20 m, and so at every junction, and turns every other piece round. */
function inBlocks(line) {
  return line.slice(1).flatMap(([x, y], index) => {
    const [fromX, fromY] = line[index];
    const count = Math.ceil(Math.hypot(x - fromX, y - fromY) / 20);
    const stop = (step) => [fromX + ((x - fromX) * step) / count, fromY + ((y - fromY) * step) / count];
    return Array.from({ length: count }, (_, step) => [stop(step + (step % 2)), stop(step + 1 - (step % 2))]);
  });
}

export function centrelines(rows = TOWN, { isSplit = false } = {}) {
  const features = rows.flatMap(([name, text], index) =>
    (isSplit ? inBlocks(path(text)) : [path(text)]).map((line) => ({
      type: "Feature",
      properties: { SEG_ID: `S-${index}`, FROM_ST: `${index} AVE`, WARD: "Ward 2", FULLNAME: name },
      geometry: { type: "LineString", coordinates: line.map(([x, y]) => at(x, y)) },
    })),
  );
  return { type: "FeatureCollection", features };
}

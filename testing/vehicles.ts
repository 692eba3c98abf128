// An operator's parked vehicles, as GBFS has them.
import { startReceiver } from "./receiver";

let made = 0;

/** A vehicle as 3.0 has it. */
export const vehicleAt = ([lon, lat], fields = {}) => ({ vehicle_id: `v${++made}`, lon, lat, ...fields });

/** One in the middle of a shape from `square`. */
export function vehicleIn({ features }, fields = {}) {
  const [[west, south], , [east, north]] = features[0].geometry.coordinates[0];
  return vehicleAt([(west + east) / 2, (south + north) / 2], fields);
}

function envelope(data, { version = "3.0", at = Date.now(), ttl = 0 }) {
  return { version, ttl, last_updated: version === "3.0" ? new Date(at).toISOString() : Math.floor(at / 1000), data };
}

export function vehicleFile(vehicles, options = {}) {
  const { version = "3.0" } = options;
  if (version === "3.0") return envelope({ vehicles }, options);
  const flag = version === "1.1" ? Number : Boolean;
  const bikes = vehicles.map(({ vehicle_id, vehicle_type_id, is_disabled = false, is_reserved = false, ...rest }) => ({
    bike_id: vehicle_id,
    is_disabled: flag(is_disabled),
    is_reserved: flag(is_reserved),
    ...(version !== "1.1" && { vehicle_type_id }),
    ...rest,
  }));
  return envelope({ bikes }, options);
}

/**
 * Serves a whole system on loopback, at `address`. Before 3.0 its feeds are listed by language. A test changes its
 * `vehicles`, `stations`, `ttl` or `age`, or sets `answer` to take over the vehicles' address.
 */
export async function startOperator({ version = "3.0", now = Date.now, ...given } = {}) {
  const operator = { vehicles: [], stations: [], ttl: 0, age: 0, answer: undefined, ...given };
  const status = version === "3.0" ? "vehicle_status" : "free_bike_status";
  const vehicle_types = [
    {
      vehicle_type_id: "1",
      form_factor: version === "3.0" ? "scooter_standing" : "scooter",
      propulsion_type: "electric",
    },
    { vehicle_type_id: "2", form_factor: "bicycle", propulsion_type: "electric_assist" },
  ];
  const server = await startReceiver((response, request) => {
    const { pathname } = new URL(request.url, server.url);
    const isVehicles = pathname.endsWith(status);
    if (isVehicles && operator.answer) return operator.answer(response, request);
    const names = [
      "system_information",
      status,
      "station_information",
      ...(version === "1.1" ? [] : ["vehicle_types"]),
    ];
    const feedsIn = (language) => ({
      feeds: names.map((name) => ({ name, url: `${server.url}/${language}/${name}` })),
    });
    const data = {
      "gbfs.json": version === "3.0" ? feedsIn("all") : { fr: feedsIn("fr"), en: feedsIn("en") },
      vehicle_types: { vehicle_types },
      station_information: { stations: operator.stations },
    }[pathname.split("/").at(-1)];
    const options = { version, at: now() - operator.age, ttl: isVehicles ? operator.ttl : 3600 };
    response.end(JSON.stringify(isVehicles ? vehicleFile(operator.vehicles, options) : envelope(data, options)));
  });
  const polls = () => server.requests.filter(({ url }) => url.endsWith(status)).length;
  return Object.assign(operator, {
    address: `${server.url}/gbfs.json`,
    requests: server.requests,
    polls,
    stop: server.stop,
  });
}

import { expect, test } from "vitest";
import { readVehicleFiles } from "./gbfs-vehicles";
import type { SourceFile } from "./types";

const AT = Date.UTC(2026, 4, 1, 12);

function file(name: string, content: unknown): SourceFile {
  return { name, bytes: Buffer.from(typeof content === "string" ? content : JSON.stringify(content)) };
}

test("1.1 has flags of 1 and 0, numbers in quotes and a type of the operator's own", () => {
  const bikes = [{ bike_id: 7, lat: "45.5", lon: "-122.6", is_reserved: 0, is_disabled: 1, vehicle_type: "scooter" }];
  expect(readVehicleFiles([file("a.json", { last_updated: AT / 1000, ttl: 30, data: { bikes } })])).toMatchObject({
    updatedAt: AT,
    ttlSeconds: 30,
    vehicles: [{ id: "7", place: [-122.6, 45.5], state: "non_operational", type: "scooter_standing" }],
  });
});

test("3.0 takes types and stations from the files beside it, in any order", () => {
  const vehicles = [{ vehicle_id: "a", station_id: "s", vehicle_type_id: "1", is_reserved: true }];
  const types = [{ vehicle_type_id: "1", form_factor: "bicycle", propulsion_type: "electric_assist" }];
  const reading = readVehicleFiles([
    file("1.json", { data: { stations: [{ station_id: "s", lat: 2, lon: 1 }] } }),
    file("2.json", { last_updated: "2026-05-01T14:00:00+02:00", data: { vehicles } }),
    file("3.json", { data: { vehicle_types: types } }),
    file("4.json", { data: { stations: [{ station_id: "s", num_vehicles_available: 1 }] } }),
  ]);
  expect(reading).toMatchObject({
    updatedAt: AT,
    vehicles: [{ place: [1, 2], isAtStation: true, type: "bicycle", propulsion: "electric_assist", state: "reserved" }],
  });
});

test("an entry with no usable position is kept, and says why", () => {
  const bikes = [{}, { lat: 0, lon: 0 }, { lat: -122, lon: 45 }, { lat: "45,5", lon: 3 }, { lat: 4, lon: null }, null];
  const reading = readVehicleFiles([file("a.json", { last_updated: "2026-05-01T14:00:00", data: { bikes } })]);
  expect(reading?.updatedAt).toBeNull();
  expect(reading?.vehicles.map(({ place, fault }) => place ?? fault)).toEqual([
    "it has no position",
    "its position is 0, 0",
    "“-122, 45” is not a latitude and longitude",
    "“45,5, 3” is not a latitude and longitude",
    "“4, ” is not a latitude and longitude",
    "it is not a vehicle",
  ]);
});

test("other files are not vehicles, and a broken or second one is refused", () => {
  const empty = file("b.json", { data: { bikes: [] } });
  expect(readVehicleFiles([file("a.csv", "lat,lon\n1,2"), file("z.json", { data: { stations: [] } })])).toBeUndefined();
  expect(() => readVehicleFiles([file("a.json", '{"data":{"bikes":[{"lat":')])).toThrow("a.json is cut short");
  expect(() => readVehicleFiles([empty, empty])).toThrow("b.json is a second");
  expect(readVehicleFiles([empty, file("types.json", '{"data":')])?.notes[0]).toContain("types.json is cut short");
});

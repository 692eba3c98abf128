import { expect, test } from "vitest";
import { file } from "@/testing/map-files";
import { readVehicleFiles } from "./gbfs-vehicles";

const AT = Date.UTC(2026, 4, 1, 12);

test("1.1 has flags of 1 and 0, numbers in quotes and a type of the operator's own", () => {
  const bikes = [{ bike_id: 7, lat: "45.5", lon: "-122.6", is_reserved: 0, is_disabled: 1, vehicle_type: "scooter" }];
  expect(readVehicleFiles([file({ last_updated: AT / 1000, ttl: 30, data: { bikes } }, "a.json")])).toMatchObject({
    updatedAt: AT,
    ttlSeconds: 30,
    vehicles: [{ id: "7", place: [-122.6, 45.5], state: "non_operational", type: "scooter_standing" }],
  });
});

test("3.0 takes types and stations from the files beside it, in any order", () => {
  const vehicles = [{ vehicle_id: "a", station_id: "s", vehicle_type_id: "1", is_reserved: true }];
  const types = [{ vehicle_type_id: "1", form_factor: "bicycle", propulsion_type: "electric_assist" }];
  const reading = readVehicleFiles([
    file({ data: { stations: [{ station_id: "s", lat: 2, lon: 1 }] } }, "1.json"),
    file({ last_updated: "2026-05-01T14:00:00+02:00", data: { vehicles } }, "2.json"),
    file({ data: { vehicle_types: types } }, "3.json"),
    file({ data: { stations: [{ station_id: "s", num_vehicles_available: 1 }] } }, "4.json"),
  ]);
  expect(reading).toMatchObject({
    updatedAt: AT,
    vehicles: [{ place: [1, 2], isAtStation: true, type: "bicycle", propulsion: "electric_assist", state: "reserved" }],
  });
});

test("an entry with no usable position is kept, and says why", () => {
  const bikes = [{}, { lat: 0, lon: 0 }, { lat: -122, lon: 45 }, { lat: "45,5", lon: 3 }, { lat: 4, lon: null }, null];
  const reading = readVehicleFiles([file({ last_updated: "2026-05-01T14:00:00", data: { bikes } }, "a.json")]);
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
  const empty = file({ data: { bikes: [] } }, "b.json");
  expect(readVehicleFiles([file("lat,lon\n1,2", "a.csv"), file({ data: { stations: [] } }, "z.json")])).toBeUndefined();
  expect(() => readVehicleFiles([file('{"data":{"bikes":[{"lat":', "a.json")])).toThrow("a.json is cut short");
  expect(() => readVehicleFiles([empty, empty])).toThrow("b.json is a second");
  expect(readVehicleFiles([empty, file('{"data":', "types.json")])?.notes[0]).toContain("types.json is cut short");
});

import { afterAll, beforeAll, expect, test } from "vitest";
import { bearer, client } from "@/testing/http";
import { jurisdiction } from "@/testing/jurisdictions";
import { schema20 } from "@/testing/mds-schemas";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { hasShared } from "@/testing/shared";

let server = null;
let anyone = null;
let author = null;
beforeAll(async () => {
  server = await startServer();
  anyone = client(server.url);
  author = bearer(server.url, await server.token("jurisdictions:write geographies:write"));
});
afterAll(() => server.stop());

test("a jurisdiction is created, edited and deleted at every spelling of its address, and its past stays readable", async () => {
  const created = await author("POST", "/Jurisdictions/", jurisdiction("miami", { mobility_modes: ["taxi"] }));
  expect(created.status).toBe(201);
  const first = created.body.jurisdiction;
  const id = first.jurisdiction_id;
  expect(first.mode_ids).toEqual(["passenger-services"]);
  if (hasShared) expect(schema20("jurisdiction")(first)).toEqual([]);
  for (const path of [
    "/jurisdictions",
    "/Jurisdictions/",
    "/jurisdictions.json",
    `/Jurisdictions/${id.toUpperCase()}/`,
  ]) {
    expect((await anyone("GET", path)).body, path).toMatchObject({
      last_updated: created.body.last_updated,
      jurisdictions: [first],
    });
  }
  const { mode_ids, ...rest } = first;
  for (const [version, release] of [
    ["0.4", "0.4.1"],
    ["1.0", "1.0.0"],
    ["1.1", "1.1.1"],
    ["1.2", "1.2.0"],
  ]) {
    const { body } = await anyone("GET", "/jurisdictions", undefined, {
      accept: `application/vnd.mds+json;version=${version}`,
    });
    expect(body).toEqual({
      version: release,
      updated: first.timestamp,
      jurisdictions: [{ ...rest, mobility_modes: mode_ids }],
    });
  }

  const edited = await author("PUT", `/Jurisdictions/${id}`, { ...first, agency_name: "City of Miami" });
  expect([edited.status, edited.body.jurisdiction.timestamp > first.timestamp]).toEqual([201, true]);
  expect((await author("DELETE", `/jurisdictions/${id}/`)).status).toBe(200);
  expect((await anyone("GET", `/jurisdictions/${id}`)).status).toBe(404);
  expect((await author("PUT", `/jurisdictions/${id}`, first)).status).toBe(404);
  expect((await anyone("GET", `/jurisdictions/${id}?effective=${first.timestamp}`)).body.jurisdiction).toEqual(first);
});

test("a list is created whole or not at all, and each refusal names its cause", async () => {
  const draft = (await author("POST", "/geographies", { name: "Draft", geography_json: square() })).body.geography;
  const [a] = (await author("POST", "/jurisdictions", [jurisdiction("a"), jurisdiction("b")])).body.jurisdictions;
  const path = `/jurisdictions/${a.jurisdiction_id}`;
  const before = (await anyone("GET", "/jurisdictions")).text;
  for (const [method, address, body, status, cause] of [
    ["POST", "/jurisdictions", [jurisdiction("c"), jurisdiction("a")], 409, "1.agency_key"],
    ["POST", "/jurisdictions", [jurisdiction("c"), jurisdiction("c")], 409, "1.agency_key"],
    ["POST", "/jurisdictions", { ...a, agency_key: "c" }, 409, "jurisdiction_id"],
    ["POST", "/jurisdictions", jurisdiction("c", { geography_id: draft.geography_id }), 400, "geography_id"],
    ["POST", "/jurisdictions", jurisdiction("c", { mode_ids: [] }), 400, "mode_ids"],
    ["POST", "/jurisdictions", { agency_key: "c" }, 400, "description"],
    ["PUT", path, { ...a, agency_key: "c" }, 400, "agency_key"],
    ["PUT", path, { ...a, jurisdiction_id: draft.geography_id }, 400, "jurisdiction_id"],
    ["PUT", path, { ...a, timestamp: a.timestamp - 1 }, 400, "timestamp"],
    ["PUT", path, { ...a, revision: 0 }, 409, "changed after you opened it"],
    ["GET", "/jurisdictions?effective=1700000000", undefined, 400, "looks like seconds"],
    ["GET", "/jurisdictions/miami", undefined, 400, "jurisdiction_id"],
    ["GET", `/Jurisdictions/${a.jurisdiction_id}/more`, undefined, 404, "endpoint"],
    ["PATCH", path, a, 405, "PATCH"],
  ]) {
    const answer = await author(method, address, body);
    expect([answer.status, answer.body.error_details[0]]).toEqual([status, expect.stringContaining(cause)]);
  }
  expect((await anyone("GET", "/jurisdictions")).text).toBe(before);
});

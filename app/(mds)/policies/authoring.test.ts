import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bearer, client, setUp, signedInAdmin } from "@/testing/http";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";

const LIME = randomUUID();
const BIRD = randomUUID();
const RELEASES = { 0.4: "0.4.1", "1.0": "1.0.0", 1.1: "1.1.1", 1.2: "1.2.0", "2.0": "2.0.2" };
const accept = (version) => ({ accept: `application/vnd.mds+json;version=${version}` });
let server;
let author;
let drafter;
let lime;
let bird;
let anyone;
let park;

beforeAll(async () => {
  server = await startServer();
  await setUp(server);
  const tokens = await Promise.all([
    server.token("policies:read policies:write policies:publish geographies:write geographies:publish"),
    server.token("policies:write"),
    server.token("policies:read", "--provider-id", LIME),
    server.token("policies:read policies:write policies:publish", "--provider-id", BIRD),
  ]);
  [author, drafter, lime, bird] = tokens.map((token) => bearer(server.url, token));
  anyone = client(server.url);
  park = await zone();
  await author("PUT", `/geographies/${park}/publish`);
});
afterAll(() => server.stop());

const zone = async () =>
  (await author("POST", "/geographies", { name: "Park", geography_json: square() })).body.geography.geography_id;
const rule = (fields = {}) => ({
  name: "Ban",
  rule_type: "count",
  rule_units: "devices",
  geographies: [park],
  states: { on_trip: [] },
  maximum: 0,
  ...fields,
});
const policy = (fields = {}) => ({ name: randomUUID(), description: "A test", rules: [rule()], ...fields });
const statuses = (...calls) => Promise.all(calls.map(async (call) => (await call).status));
const policiesOf = ({ body }) => (body.data ?? body).policies;
const idsOf = (answer) => policiesOf(answer).map(({ policy_id }) => policy_id);

async function draft(fields = {}) {
  const { status, body } = await author("POST", "/policies", policy(fields));
  expect(status).toBe(201);
  return body.policy_id;
}

async function published(fields = {}) {
  const { status, body } = await author("PUT", `/policies/${await draft(fields)}/publish`);
  expect(status).toBe(200);
  return body;
}

describe("the Policy Author API", () => {
  test("a draft is created, read back, changed and deleted, unseen by the public and by providers", async () => {
    const created = await author("POST", "/policies", policy({ end_date: null }));
    expect(created).toMatchObject({
      status: 201,
      body: { version: "2.0.2", mode_id: "micromobility", warnings: ["end_date: was null, and was left out"] },
    });
    const id = created.body.policy_id;
    const path = created.headers.get("location");
    expect((await author("PUT", path, { ...created.body, name: "Renamed" })).body).toMatchObject({
      name: "Renamed",
      rules: created.body.rules,
    });
    for (const address of [
      "/policies?unpublished",
      "/policies?get_unpublished=true",
      `/policies?policy_id=${id}`,
      path,
    ]) {
      const answer = await author("GET", address);
      expect(idsOf(answer), address).toContain(id);
      expect(answer.headers.get("cache-control")).toBe("no-store");
    }
    expect(idsOf(await author("GET", "/policies?unpublished", undefined, accept("1.2")))).toContain(id);
    const pinned = await author("GET", `/mds/1.2${path}`);
    expect([pinned.body.version, idsOf(pinned)]).toEqual(["1.2.0", [id]]);
    expect(idsOf(await author("GET", "/mds/1.2/policies?unpublished"))).toContain(id);
    expect(await statuses(...[anyone, lime].map((call) => call("GET", `/mds/1.2${path}`)))).toEqual([404, 404]);
    expect(await statuses(...[author, lime].map((call) => call("GET", `/mds/1.2${path}/meta`)))).toEqual([200, 401]);
    expect(idsOf(await author("GET", "/policies?get_published=true"))).not.toContain(id);
    expect(idsOf(await lime("GET", "/policies?unpublished"))).not.toContain(id);
    expect(await statuses(anyone("GET", path), lime("GET", path), drafter("GET", path))).toEqual([404, 404, 404]);
    expect(await statuses(author("DELETE", path))).toEqual([200]);
    expect(
      await statuses(author("GET", path), author("PUT", path, policy()), author("PUT", `${path}/publish`)),
    ).toEqual([404, 404, 404]);
  });

  test("every failure of authorization is 401, and a provider's token is never an author's", async () => {
    const path = `/policies/${await draft()}`;
    const staff = await signedInAdmin(server);
    for (const call of [anyone, staff, bearer(server.url, "nonsense"), lime, bird]) {
      const writes = [
        call("POST", "/policies", policy()),
        call("PUT", path, policy()),
        call("DELETE", path),
        call("PUT", `${path}/publish`),
      ];
      const metadata = [call("GET", "/policies/meta"), call("GET", `${path}/meta`), call("PUT", `${path}/meta`, {})];
      expect(await statuses(...writes, ...metadata)).toEqual(Array(7).fill(401));
    }
    expect(
      await statuses(
        drafter("PUT", `${path}/publish`),
        drafter("GET", "/policies?unpublished"),
        anyone("GET", "/policies?unpublished"),
      ),
    ).toEqual([401, 401, 401]);
  });

  test("bad input is refused with its field", async () => {
    const id = await draft();
    for (const [call, status, detail] of [
      [author("POST", "/policies", policy({ rules: [rule({ maximum: 1.5 })] })), 400, "maximum"],
      [author("POST", "/policies", policy({ start_date: 1_900_000_000 })), 400, "seconds"],
      [author("POST", "/policies", policy({ name: "Two\nlines" })), 400, "name"],
      [author("POST", "/policies", policy({ private: true })), 400, "provider_ids"],
      [author("POST", "/policies", policy({ policy_id: id })), 409, "policy_id"],
      [author("PUT", `/policies/${id}`, policy({ policy_id: randomUUID() })), 400, "policy_id"],
      [author("GET", "/policies?get_published=true&get_unpublished=true"), 400, "get_unpublished"],
      [anyone("GET", "/policies?start_date=soon"), 400, "start_date"],
      [anyone("GET", "/policies/nonsense"), 400, "policy_id"],
      [author("PATCH", `/policies/${id}`), 405, "PATCH"],
    ]) {
      const answer = await call;
      expect([answer.status, answer.body.error_details.join()]).toEqual([status, expect.stringContaining(detail)]);
    }
  });

  test("publishing needs published zones, gives twenty minutes, and is final", async () => {
    const square = await zone();
    const path = `/policies/${await draft({ start_date: Date.now(), rules: [rule({ geographies: [square] })] })}`;
    expect((await author("PUT", `${path}/publish`)).status).toBe(424);
    await author("PUT", `/geographies/${square}/publish`);
    const { body } = await author("POST", `${path}/publish`);
    expect(body).toMatchObject({
      start_date: body.published_date + 1_200_000,
      warnings: [expect.stringContaining("start_date: was moved")],
    });
    const twin = await draft({ name: body.name, rules: body.rules });
    expect(
      await statuses(
        author("PUT", `${path}/publish`),
        author("PUT", path, body),
        author("DELETE", path),
        author("PUT", `/policies/${twin}/publish`),
      ),
    ).toEqual([409, 409, 409, 409]);
    expect(await published({ rules: [], prev_policies: [body.policy_id] })).toMatchObject({
      rules: [{ rule_type: "user", geographies: [square] }],
    });
  });

  test("creating, changing and publishing each answer with the form's warnings", async () => {
    const odd = policy({ rules: [rule({ states: { on_trip: ["trip_end"] } })] });
    const created = await author("POST", "/policies", odd);
    const path = created.headers.get("location");
    const answers = [created, await author("PUT", path, odd), await author("PUT", `${path}/publish`)];
    for (const { body } of answers) {
      expect(body.warnings).toContainEqual(expect.stringMatching(/^rules\.0\.states: .* \(impossible-state\)$/));
    }
  });

  test("metadata is free JSON that stays editable, and is never served with the policy", async () => {
    const drafted = await draft();
    const { policy_id } = await published();
    const path = `/policies/${policy_id}/meta`;
    expect((await author("GET", path)).body.policy_metadata).toEqual({});
    await author("PUT", path, { policy_id, policy_metadata: { ordinance: "O-12" } });
    await author("PUT", `/policies/${drafted}/meta`, { ticket: 7 });
    expect((await author("GET", path)).body).toEqual({
      version: "2.0.2",
      policy_id,
      policy_metadata: { ordinance: "O-12" },
    });
    const listed = async (query) => (await author("GET", `/policies/meta${query}`)).body.policy_metadata;
    expect(await listed("")).toHaveLength(2);
    expect(await listed("?get_published=true")).toEqual([{ policy_id, policy_metadata: { ordinance: "O-12" } }]);
    expect(await listed("?get_unpublished=true")).toEqual([{ policy_id: drafted, policy_metadata: { ticket: 7 } }]);
    const unknown = `/policies/${randomUUID()}/meta`;
    expect(
      await statuses(
        author("GET", unknown),
        author("PUT", unknown, {}),
        author("GET", "/policies/meta?get_published=true&get_unpublished=true"),
      ),
    ).toEqual([404, 404, 400]);
    expect((await anyone("GET", "/policies.json")).text).not.toContain("O-12");
  });
});

describe("a provider", () => {
  test.each(Object.entries(RELEASES))("reads MDS %s by header and by address", async (version, release) => {
    const { policy_id: id } = await published();
    const isCurrent = version === "2.0";
    for (const path of [
      "/policies",
      "/policies/",
      `/policies/${id}`,
      `/policies?id=${id}`,
      "/policies.json",
      "/policy/policies",
    ]) {
      const answer = await anyone("GET", path, undefined, accept(version));
      expect(answer.headers.get("content-type")).toContain(`version=${version}`);
      expect(Object.keys(answer.body), path).toEqual(
        isCurrent ? ["version", "last_updated", "policies"] : ["version", "updated", "data"],
      );
      expect(answer.body.version).toBe(release);
      expect(policiesOf(answer).find(({ policy_id }) => policy_id === id).rules).toMatchObject([
        version === "0.4" ? { statuses: { trip: [] } } : { states: { on_trip: [] } },
      ]);
      expect((await lime("GET", `/mds/${version}${path}`, undefined, accept("9.9"))).text, path).toBe(answer.text);
      expect(
        (await anyone("GET", path, undefined, { ...accept(version), "if-none-match": answer.headers.get("etag") }))
          .status,
      ).toBe(304);
    }
    expect((await anyone("GET", `/mds/${version}/policies?last_updated=true`)).body).toEqual({
      version: release,
      last_updated: policiesOf(await author("GET", `/policies/${id}`))[0].published_date,
    });
  });

  test("gets 0.4 when naming no version, and a count of what that version cannot carry", async () => {
    const fee = await published({
      rules: [rule({ maximum: undefined, rate_amount: 25, rate_recurrence: "once_on_match" })],
    });
    expect(fee.warnings.join()).toContain("MDS 0.4 has no fees");
    const answers = await Promise.all([
      anyone("GET", "/policies"),
      lime("GET", "/policies"),
      author("GET", "/policies"),
      anyone("GET", "/policies.json"),
    ]);
    expect(answers.map(({ body }) => body.version)).toEqual(["0.4.1", "0.4.1", "2.0.2", "2.0.2"]);
    expect(answers.map((answer) => idsOf(answer).includes(fee.policy_id))).toEqual([false, false, true, true]);
    expect(answers[0].headers.get("zonebook-omitted-policies")).toBe("1");
    expect((await anyone("GET", "/policies", undefined, accept("3.0"))).status).toBe(406);
  });

  test("alone reads what is private to it, in answers that no shared cache may keep", async () => {
    const { policy_id: id, name } = await published({ private: true, provider_ids: [LIME] });
    for (const path of ["/policies", `/policies/${id}`, "/mds/2.0/policies", "/policy/policies"]) {
      const own = await lime("GET", path);
      expect(idsOf(own)).toContain(id);
      expect(own.headers.get("cache-control")).toMatch(/private|no-store/);
      for (const other of [anyone, bird, drafter]) expect((await other("GET", path)).text).not.toContain(name);
    }
    // A cache that held the public list must not hand it to a provider in place of their own.
    expect((await anyone("GET", "/policies")).headers.get("vary")).toContain("Authorization");
    for (const path of [
      "/policies.json",
      "/changes",
      "/history",
      "/history.atom",
      `/zones/${park}`,
      `/gbfs/geofencing_zones.json?provider_id=${LIME}`,
    ]) {
      const { status, text } = await lime("GET", path);
      expect([status, text.includes(id), text.includes(name)], path).toEqual([200, false, false]);
    }
  });
});

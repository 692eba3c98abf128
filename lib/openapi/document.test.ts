import { execFile, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { promisify } from "node:util";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { SCOPE_NAMES } from "@/lib/access/permissions";
import { bearer, client, sessionCookie, setUp, signedInAdmin } from "@/testing/http";
import { presetRules } from "@/testing/policies";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { changesExample, listExample, pollingExample } from "./examples";

let server;
let document;
beforeAll(async () => {
  server = await startServer();
  await setUp(server, { sample: true });
  document = (await client(server.url)("GET", "/openapi.json")).body;
});
afterAll(() => server.stop());

test("the document is valid OpenAPI 3.1", async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
});

test("every operation takes and answers what the document says", async () => {
  const author = bearer(server.url, await server.token(SCOPE_NAMES.join(" ")));
  const admin = await signedInAdmin(server);
  const listed = (await admin("POST", "/api/providers", { id: crypto.randomUUID(), name: "Provider" })).body;
  const provider = bearer(server.url, await server.token("", "--provider-id", listed.id));
  const ajv = addFormats(new Ajv2020({ strict: false })).addSchema({ components: document.components }, "api");
  const faults = ({ content }, value) =>
    ajv.validate(`api${Object.values(content)[0].schema.$ref}`, value) ? [] : ajv.errors;
  const untried = new Set(
    Object.entries(document.paths).flatMap(([path, item]) => Object.keys(item).map((method) => `${method} ${path}`)),
  );
  const call = async (method, path, id = "", sent = undefined) => {
    const { requestBody, responses, security } = document.paths[path][method];
    if (sent) expect(faults(requestBody, sent), `${method} ${path}`).toEqual([]);
    const isPublic = security.some((way) => !way.token);
    const caller = isPublic ? client(server.url) : path.startsWith("/notices") ? provider : author;
    const { status, text, body = text } = await caller(method.toUpperCase(), path.replace("{id}", id), sent);
    expect([status < 300, faults(responses[status], body)], `${method} ${path}: ${text}`).toEqual([true, []]);
    untried.delete(`${method} ${path}`);
    return body;
  };

  const zone = { name: "Zone", geography_json: square() };
  const newZone = async () => (await call("post", "/geographies", "", zone)).geography.geography_id;
  const ids = {};
  for (const method of ["put", "post"]) {
    const id = await newZone();
    await call("put", "/geographies/{id}", id, zone);
    await call(method, "/geographies/{id}/publish", id);
    const policy = { name: `Ban by ${method}`, description: "None", rules: presetRules("no-riding", { zones: [id] }) };
    const newPolicy = async () => (await call("post", "/policies", "", policy)).policy_id;
    Object.assign(ids, { geographies: id, policies: await newPolicy() });
    await call("put", "/policies/{id}", ids.policies, policy);
    await call(method, "/policies/{id}/publish", ids.policies);
    await call("delete", "/policies/{id}", await newPolicy());
    await call(method, "/geographies/{id}/retire", id, {});
  }
  const [tomorrow, later] = [1, 2].map((days) => Date.now() + days * 86_400_000);
  const plannedZone = (await call("post", "/geographies", "", { ...zone, effective_date: tomorrow })).geography;
  await call("put", "/geographies/{id}/publish", plannedZone.geography_id);
  const moved = await call("post", "/geographies/{id}/reschedule", plannedZone.geography_id, { effective_date: later });
  const rules = presetRules("no-riding", { zones: moved.published.geographies });
  const planned = await call("post", "/policies", "", {
    name: "Plan",
    description: "None",
    start_date: later + 1,
    rules,
  });
  await call("put", "/policies/{id}/publish", planned.policy_id);
  await call("post", "/policies/{id}/reschedule", planned.policy_id, { start_date: later + 3_600_000 });
  await call("post", "/policies/{id}/cancel", planned.policy_id);
  await call("post", "/geographies/{id}/cancel", plannedZone.geography_id);
  await call("delete", "/geographies/{id}", await newZone());
  await call("put", "/geographies/{id}/meta", ids.geographies, {
    geography_id: ids.geographies,
    geography_metadata: { a: 1 },
  });
  await call("put", "/policies/{id}/meta", ids.policies, { policy_id: ids.policies, policy_metadata: { a: 1 } });
  const town = { agency_key: "town", description: "A town" };
  ids.jurisdictions = (await call("post", "/jurisdictions", "", town)).jurisdiction.jurisdiction_id;
  await call("put", "/jurisdictions/{id}", ids.jurisdictions, { ...town, description: "A larger town" });
  const { notice_id } = await vi.waitUntil(async () => (await call("get", "/notices")).notices[0], 10_000);
  await call("post", "/notices/{id}/comments", notice_id, { comment: "Why?" });
  await call("post", "/notices/{id}/acknowledge", notice_id, {});
  for (const [path, item] of Object.entries(document.paths))
    if (item.get) await call("get", path, ids[path.replace("/mds/2.0", "").split("/")[1]]);
  await call("delete", "/jurisdictions/{id}", ids.jurisdictions);
  expect([...untried]).toEqual([]);
});

test("the polling example assigns to no name that zsh keeps for itself", () => {
  const assigned = [...pollingExample("", 60).matchAll(/^ *(?:for )?(\w+)(?:=| in )/gm)].map(([, name]) => name);
  expect(assigned).toContain("feed");
  expect(assigned.filter((name) => ["status", "path", "argv", "options", "pipestatus"].includes(name))).toEqual([]);
});

const SHELLS = ["bash", "zsh"].filter((program) => spawnSync(program, ["-c", "true"]).status === 0);

test.each(SHELLS)("the examples on the developers page run in %s", async (program) => {
  const cwd = mkdtempSync(`${server.env.ZONEBOOK_DATA_DIR}/${program}-`);
  const shell = async (script) => (await promisify(execFile)(program, ["-c", script], { cwd })).stdout;
  const base = `${server.url}/mds/2.0`;
  expect(JSON.parse(await shell(listExample(base))).geographies[0].name).toContain("sample");
  expect(JSON.parse(await shell(changesExample(server.url))).changes[0].sequence).toBe(1);
  const threeRounds = "sleep() { echo round; [ $((++rounds)) -lt 3 ] || exit 0; }";
  expect(await shell(`${threeRounds}\n${pollingExample(base, 60)}`)).toBe(
    "policies changed\ngeographies changed\nround\nround\nround\n",
  );
  const kept = readFileSync(`${cwd}/geographies.json`, "utf8");
  expect(kept).toBe((await client(server.url)("GET", "/geographies")).text);
  const echoed = "curl() { printf '%s\\n' \"$@\" > sent; }; sleep() { exit 0; }";
  await shell(`TOKEN=abc; ${echoed}\n${pollingExample(base, 60)}`);
  expect(readFileSync(`${cwd}/sent`, "utf8")).toContain("-H\nAuthorization: Bearer abc\n");
});

test("the exported and the downloaded flat files are the endpoints' bytes", async () => {
  const folder = `${server.env.ZONEBOOK_DATA_DIR}/out/mds`;
  await server.run(["export", folder]);
  const headers = { cookie: await sessionCookie(server.url, "admin@example.gov") };
  const zipped = unzipSync(
    new Uint8Array(await (await fetch(`${server.url}/api/export/flat-files`, { headers })).arrayBuffer()),
  );
  const names = ["geographies.json", "jurisdictions.json", "policies.json"];
  expect([readdirSync(folder), Object.keys(zipped)]).toEqual([names, names]);
  for (const name of names) {
    const { text } = await client(server.url)("GET", `/${name}`);
    expect([readFileSync(`${folder}/${name}`, "utf8"), Buffer.from(zipped[name]).toString()]).toEqual([text, text]);
  }
});

test("the commands in the provider guide run, and its script finds every hash in order", async () => {
  const guide = readFileSync("docs/providers.md", "utf8").replaceAll("http://127.0.0.1:3000", server.url);
  const blocks = (language) =>
    [...guide.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map((match) => match[1]);
  const env = { ...process.env, ...server.env };
  const script = blocks("sh")
    .join("\n")
    .replaceAll("npx zonebook", "node bin/zonebook.js")
    .replaceAll("curl ", "curl --fail ");
  await promisify(execFile)("bash", ["-ec", script], { env });
  const { geographies } = (await client(server.url)("GET", "/geographies")).body;
  expect(geographies.at(-1).name).toBe("Market Square");
  const { stdout } = await promisify(execFile)("node", [
    "--input-type=module",
    "-e",
    blocks("js")[0],
    "check.mjs",
    server.url,
  ]);
  expect(stdout).toContain(`${geographies.length} geographies match the ledger`);
});

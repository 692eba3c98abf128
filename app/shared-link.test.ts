import { afterAll, beforeAll, expect, test } from "vitest";
import { PROVIDER, SECRET, setUpCounty } from "@/testing/access/county";
import { pdfWith } from "@/testing/documents";
import { bearer, client, signedInPlanner } from "@/testing/http";
import { presetRules } from "@/testing/policies";
import { listRoutes } from "@/testing/routes";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";

const TITLE = "Harbour ordinance";
const HARBOUR = [-80.198, 25.012];
const UNDER_LINK = listRoutes().filter(({ pattern }) => pattern.startsWith("/proposed/"));

let server = null;
let county = null;
beforeAll(async () => {
  server = await startServer();
  county = await setUpCounty(server);
});
afterAll(() => server.stop());

/** A shared proposal of public rules, with every kind of thing in and around it that its link must not show. */
async function sharedAmongSecrets() {
  const post = (path, body = undefined) => county.send("POST", path, body);
  const slow = (zones, limit) => presetRules("slow-zone", { zones, limit, unit: "kph" });
  const open = { private: false, provider_ids: undefined };
  const publishing = (kind, id) => ({ action: "publish", kind, id });
  const newZone = async (name, fields = {}) =>
    (await post("/api/geographies", { ...county.zone(name), geography_json: square(-80.2, 25.01, 0.004), ...fields }))
      .id;

  const ended = await county.privatePolicy({ rules: slow([county.park], 173) });
  const following = await county.privatePolicy({ rules: slow([county.park], 174) });
  const privateDraft = await county.draftPolicy({ rules: slow([county.park], 175) });
  const otherDraft = await county.draftPolicy({ ...open, rules: slow([county.park], 176) });
  const looseZone = await newZone(SECRET);
  const othersZone = await newZone(SECRET);
  const other = await county.proposal();
  await post(`/api/proposals/${other}/changes`, { changes: [publishing("geography", othersZone)] });
  const othersPdf = await post(`/api/proposals/${other}/documents/pdf?title=${SECRET}`, pdfWith(SECRET));

  const planner = await signedInPlanner(server);
  const { id } = (await planner("POST", "/api/proposals", { title: TITLE, effective_date: Date.now() + 864e5 })).body;
  const changes = [
    publishing("geography", await newZone("Park", { prev_geographies: [county.park] })),
    publishing("policy", await county.draftPolicy({ ...open, name: "Slow harbour", rules: slow([county.park], 12) })),
    publishing("policy", await county.draftPolicy({ ...open, name: "Borrowed", rules: slow([othersZone], 14) })),
    publishing("policy", privateDraft),
    { action: "end", kind: "policy", id: ended },
  ];
  await post(`/api/proposals/${id}/changes`, { changes });
  const pdf = await post(`/api/proposals/${id}/documents/pdf?title=Draft`, pdfWith("The text"));
  await post(`/api/proposals/${id}/submit`, { note: SECRET });
  await post(`/api/proposals/${id}/send-back`, { comment: SECRET });
  const path = new URL((await post(`/api/proposals/${id}/share`)).url).pathname;
  await post(`${path}/comments`, { text: SECRET, name: SECRET });

  const people = (await county.send("GET", "/api/people")).people.flatMap((one) => [one.id, one.name, one.email]);
  const ids = [ended, following, privateDraft, otherDraft, looseZone, othersZone, other, othersPdf.id, PROVIDER];
  const limits = ["173", "174", "175", "176"].flatMap((limit) => [`:${limit},`, `:${limit}}`, `${limit} km`]);
  return { id, path, pdfId: pdf.id, othersPdfId: othersPdf.id, secrets: [SECRET, ...people, ...ids, ...limits] };
}

/** Every address under a link, as a visitor and as the provider whom the private rules name. */
async function sweep({ path, pdfId }, callers) {
  const answers = [];
  for (const { pattern, methods } of UNDER_LINK) {
    const address = pattern.replace("/proposed/[link]", path).replace("[id]", pdfId);
    for (const method of methods.filter((one) => one !== "OPTIONS")) {
      for (const call of callers) {
        for (const more of ["", "&lang=fr", "&get_unpublished=true"]) {
          const query = `?lng=${HARBOUR[0]}&lat=${HARBOUR[1]}${call === callers[0] || !address.includes("gbfs") ? "" : `&provider_id=${PROVIDER}`}${more}`;
          const { status, text, headers } = await call(
            method,
            address + query,
            method === "POST" ? { text: "Hello" } : undefined,
          );
          answers.push({ call: `${method} ${pattern}`, status, text: text + JSON.stringify([...headers]) });
        }
      }
    }
  }
  return answers;
}

const leaksIn = (answers, secrets) =>
  answers.flatMap(({ call, text }) =>
    secrets.filter((secret) => text.includes(secret)).map((secret) => `${call}: ${secret}`),
  );
const statusesOf = (answers) => [...new Set(answers.map(({ status }) => status))].sort();

test("no address under a link shows a private rule, another draft, a comment or a member of staff", async () => {
  const shared = await sharedAmongSecrets();
  const { id, path, secrets } = shared;
  const visitor = client(server.url);
  const callers = [visitor, bearer(server.url, await server.token("", "--provider-id", PROVIDER))];
  const own = [TITLE, "Slow harbour", "Borrowed"];

  const waiting = await sweep(shared, callers);
  expect([UNDER_LINK.length, statusesOf(waiting), leaksIn(waiting, secrets)]).toEqual([8, [200], []]);
  expect(leaksIn(waiting, own), "the sweep can see").toEqual(
    expect.arrayContaining([
      `GET /proposed/[link]: ${TITLE}`,
      "GET /proposed/[link]/policies.json: Slow harbour",
      "GET /proposed/[link]/spot: Slow harbour",
    ]),
  );
  expect((await visitor("GET", `${path}/policies.json`)).headers.get("zonebook-preview")).toBe("incomplete");
  expect((await visitor("GET", `${path}/documents/${shared.othersPdfId}`)).status).toBe(404);
  for (const real of ["/policies.json", "/map/policies.json", "/api/consultations", "/history", "/"]) {
    expect(leaksIn([await visitor("GET", real)], [...own, path]), real).toEqual([]);
  }

  await county.send("DELETE", `/api/proposals/${id}/share`);
  const revoked = await sweep(shared, callers);
  expect([statusesOf(revoked), leaksIn(revoked, [...secrets, ...own])]).toEqual([[404], []]);

  const { changes } = await county.send("GET", `/api/proposals/${id}/preview`);
  await county.send("POST", `/api/proposals/${id}/changes/remove`, {
    keys: [changes.find(({ name }) => name === "Borrowed").key],
  });
  const again = new URL((await county.send("POST", `/api/proposals/${id}/share`)).url).pathname;
  await county.send("POST", `/api/proposals/${id}/publish`, await county.consentTo(id));
  const decided = await sweep({ ...shared, path: again }, callers);
  expect([statusesOf(decided), leaksIn(decided, secrets)]).toEqual([[200, 409], []]);

  expect(server.output.stderr).toContain("/proposed/…");
  for (const used of [path, again]) expect(server.output.stderr, "the log holds a link").not.toContain(used);
});

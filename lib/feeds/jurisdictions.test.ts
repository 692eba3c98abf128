import fc from "fast-check";
import { expect, test } from "vitest";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { deleteJurisdiction } from "@/lib/adapters/delete-jurisdiction";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { hashJson } from "@/lib/hash";
import { testApp } from "@/testing/app";
import { addJurisdiction, jurisdiction } from "@/testing/jurisdictions";
import { readFeed } from "@/testing/published-policies";
import { HOUR } from "@/testing/time";
import { admin } from "@/testing/zones";

const step = fc.record({
  action: fc.constantFrom("create", "create", "edit", "edit", "edit", "delete"),
  key: fc.constantFrom("a", "b", "c"),
  hoursAhead: fc.option(fc.integer({ min: -6, max: 6 }), { nil: undefined, freq: 2 }),
  hoursPassing: fc.integer({ min: 0, max: 3 }),
});

/** Each key's states in the order of time. A new state wipes out whatever was dated after it. */
class Model {
  lines = new Map();
  last = (key) => this.lines.get(key)?.at(-1);
  at = (time) => [...this.lines.values()].flatMap((line) => line.findLast(({ from }) => from <= time)?.state ?? []);
  set(key, from, state) {
    this.lines.set(key, [...(this.lines.get(key) ?? []).filter((earlier) => earlier.from < from), { from, state }]);
  }
}

test("after random creates, edits and deletes, ?effective agrees with a model at every instant", async () => {
  const app = await testApp();
  let run = 0;
  const play = async (steps) => {
    const prefix = `run${run++}-`;
    const model = new Model();
    const instants = new Set();
    for (const [index, { action, key, hoursAhead, hoursPassing }] of steps.entries()) {
      app.skip(hoursPassing * HOUR + 1000);
      const last = model.last(key);
      const timestamp =
        action === "delete" || hoursAhead === undefined ? undefined : app.now() + hoursAhead * HOUR + 60_000;
      const body = { agency_key: prefix + key, description: `step ${index}`, timestamp };
      const id = last?.state?.id ?? crypto.randomUUID();
      const attempt = {
        create: () => createJurisdictions(app, admin, body),
        edit: () => updateJurisdiction(app, admin, id, body),
        delete: () => deleteJurisdiction(app, admin, id),
      }[action]();
      const refusal =
        (action === "create" && last?.state && "conflict") ||
        (action !== "create" && !last?.state && "not_found") ||
        (timestamp < last?.from && "bad_param");
      if (refusal) {
        await expect(attempt).rejects.toMatchObject({ code: refusal });
        continue;
      }
      const { content, at } = await attempt;
      const from = timestamp ?? at;
      const state = { id: content.jurisdiction_id, description: body.description, timestamp: from };
      model.set(key, from, action === "delete" ? undefined : state);
      instants.add(from - 1).add(from);
    }
    const stateOf = ({ jurisdiction_id: id, description, timestamp }) => ({ id, description, timestamp });
    const ids = new Set([...model.lines.values()].flat().flatMap(({ state }) => state?.id ?? []));
    for (const time of [...instants, undefined]) {
      const query = time ? `?effective=${time}` : "";
      const expected = model.at(time ?? app.now());
      const { jurisdictions } = (await readFeed(app, `/jurisdictions${query}`)).body;
      const listed = jurisdictions.filter((item) => item.agency_key.startsWith(prefix)).map(stateOf);
      expect(new Set(listed)).toEqual(new Set(expected));
      for (const id of ids) {
        const { status, body } = await readFeed(app, `/jurisdictions/${id}${query}`);
        expect(body).toBeDefined();
        expect(status === 404 ? undefined : stateOf(body.jurisdiction)).toEqual(
          expected.find((item) => item.id === id),
        );
      }
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 20 }), play), { seed: 5, numRuns: 15 });

  const revisions = await app.db.read.jurisdictionRevision.findMany({ orderBy: { ledgerSequence: "asc" } });
  const entries = await app.db.read.ledgerEntry.findMany({ orderBy: { sequence: "asc" } });
  expect(new Set(entries.map((entry) => entry.action))).toEqual(new Set(["create", "update", "delete"]));
  expect(entries.map((entry) => entry.contentHash)).toEqual(revisions.map(({ body }) => hashJson(JSON.parse(body))));
});

test("ever-different effective dates share one cached response", async () => {
  const app = await testApp();
  const { timestamp } = await addJurisdiction(app, "miami");
  await readFeed(app, `/jurisdictions?effective=${timestamp}`);
  const { bytes, builds } = app.cache;
  expect(Math.min(bytes, builds)).toBeGreaterThan(0);
  for (let later = 1; later < 200; later++) await readFeed(app, `/jurisdictions?effective=${timestamp + later * 997}`);
  expect([app.cache.bytes, app.cache.builds]).toEqual([bytes, builds]);
});

test("a revision dated ahead takes effect by the clock, and ends conditional hits", async () => {
  const app = await testApp();
  const { jurisdiction_id: id } = await addJurisdiction(app, "miami");
  await updateJurisdiction(
    app,
    admin,
    id,
    jurisdiction("miami", { description: "Larger", timestamp: app.now() + HOUR }),
  );
  app.skip(HOUR / 2);
  const before = await readFeed(app, "/jurisdictions");
  const since = { "if-modified-since": before.headers["Last-Modified"] };
  expect(before.body.jurisdictions[0].description).toBe("The area of miami");
  expect((await readFeed(app, "/jurisdictions", since)).status).toBe(304);
  app.skip(HOUR);
  const after = await readFeed(app, "/jurisdictions", since);
  expect(after.body.jurisdictions[0].description).toBe("Larger");
  expect(after.body.last_updated).toBe(before.body.last_updated);
});

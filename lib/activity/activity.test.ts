import { text } from "node:stream/consumers";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { testApp } from "@/testing/app";
import { admin, person } from "@/testing/zones";
import { exportActivity } from "./export";
import { listActivity } from "./read";

test("the trail pages and exports without loss, keeps to the reader's reach, and holds no formula", async () => {
  const app = await testApp();
  const names = Array.from({ length: 620 }, (_, index) => `Zone ${index}`);
  await app.db.write(admin, async (write) => {
    for (const name of names) write.audit("geography", "create", { id: name, name });
  });
  await app.db.write(person("planner", "=1+1"), async (write) => {
    write.audit("policy", "publish", { id: "p", name: '@Érable, "100%"', jurisdictionKey: "miami" });
  });
  const list = (filter, actor = admin) => listActivity(app, actor, new URLSearchParams(filter));

  const seen = [];
  for (let after = ""; after !== undefined; ) {
    const page = await list({ kind: "geography", after });
    seen.push(...page.events.map((event) => event.subjectName));
    after = page.next;
  }
  expect(seen).toEqual(names.toReversed());
  const [{ at }] = (await list({})).events;
  for (const filter of [
    { q: "published éRABLE" },
    { q: "%" },
    { actor: "=1+1" },
    { jurisdiction: "miami" },
    { from: at },
  ]) {
    expect((await list(filter)).events.map((event) => event.subjectId)).toEqual(["p"]);
  }
  expect((await list({ kind: "policy", to: at })).events).toEqual([]);
  expect((await list({}, person("admin", "Miami admin", ["miami"]))).events).toHaveLength(1);
  expect((await list({ jurisdiction: "miami" }, person("admin", "Gables admin", ["gables"]))).events).toEqual([]);

  const { data } = Papa.parse(await text(exportActivity(app, admin, new URLSearchParams())), {
    header: true,
    skipEmptyLines: true,
  });
  expect(data).toHaveLength(621);
  expect(data[0]).toMatchObject({ time: new Date(at).toISOString(), who: "'=1+1", name: `'@Érable, "100%"` });
});

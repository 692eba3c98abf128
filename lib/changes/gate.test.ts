import { afterAll, beforeAll, expect, test } from "vitest";
import { importPolicies } from "@/lib/adapters/import-policies";
import { openApp } from "@/lib/app";
import { loadConfig } from "@/lib/config";
import { verifyLedger } from "@/lib/ledger/verify";
import { isRefusal } from "@/lib/refusal";
import { updateSettings } from "@/lib/settings/update";
import { emptyEnvironment } from "@/testing/database";
import { author, freshShape, KINDS } from "@/testing/gate/kinds";
import { WAYS } from "@/testing/gate/ways";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { publishedPolicy } from "@/testing/published-policies";
import { admin, person, publishedZone } from "@/testing/zones";
import { changeSchema } from "./change";

let app = null;
let removeDatabase = null;

beforeAll(async () => {
  const { env, remove } = await emptyEnvironment();
  let offset = 0;
  const skip = (milliseconds) => {
    offset += milliseconds;
  };
  app = Object.assign(await openApp(loadConfig(env), () => Date.now() + offset), { skip });
  removeDatabase = remove;
  for (const key of ["home", "elsewhere"]) await addJurisdiction(app, key);
  // A rule with hours is what makes the time zone a matter for the gate.
  const zones = [(await publishedZone(app, { geography_json: freshShape() })).id];
  await publishedPolicy(app, [], { rules: presetRules("no-riding", { zones, from: "08:00", until: "09:00" }) });
  const providers = [{ id: crypto.randomUUID(), name: "Operator" }];
  await updateSettings(app, admin, { providers, noticePeriod: { days: 5, workingDays: false } });
});
afterAll(() => app.db.close().then(removeDatabase));

const ledgerLength = async () => (await app.db.read.head.findUnique({ where: { id: 1 } })).ledgerSequence;
const adopt = (document) => importPolicies(app, admin, { document, adopt: true });

/** How an attempt ended: "published", "waits", or the code of its refusal. The ledger decides, and not the answer. */
async function attempt(ask, given) {
  let before = await ledgerLength();
  const meanwhile = async () => {
    await given.meanwhile?.();
    before = await ledgerLength();
  };
  const refusal = await ask({ app, actor: author, acknowledged: true, ...given, meanwhile }).then(
    () => undefined,
    (error) => (isRefusal(error) ? error : Promise.reject(error)),
  );
  if ((await ledgerLength()) > before) return "published";
  return refusal?.code ?? "waits";
}

async function withSecondPerson(work) {
  await updateSettings(app, admin, { requireSecondPerson: true });
  return work().finally(() => updateSettings(app, admin, { requireSecondPerson: false }));
}

test("the table has every kind of change that a proposal takes", () => {
  const valuesOf = (field) => field.options ?? [field.value];
  const kinds = changeSchema.options.flatMap(({ shape }) =>
    valuesOf(shape.kind).map((kind) => `${shape.action.value} ${kind}`),
  );
  expect(Object.keys(WAYS["a proposal"].takes).sort()).toEqual(kinds.sort());
});

const CROSSINGS = Object.entries(WAYS).flatMap(([name, way]) =>
  Object.keys(way.takes).map((kind) => [kind, name, way]),
);

test.each(CROSSINGS)("%s, by way of %s, meets every guard", async (kind, _name, way) => {
  const ask = way.takes[kind];
  const faulty = await KINDS[kind].faulty(app);
  expect(await attempt(ask, { change: faulty, isFaulty: true }), "errors").toMatch(
    /bad_param|conflict|failed_dependency|not_found/,
  );

  const change = await KINDS[kind].sound(app, adopt);
  if (!way.holdsDatabase) {
    expect(await attempt(ask, { change, actor: person("planner") }), "permission").toMatch(/forbidden|waits/);
    expect(await attempt(ask, { change, actor: person("admin", "Neighbour", ["elsewhere"]) }), "reach").toBe(
      "forbidden",
    );
    expect(await withSecondPerson(() => attempt(ask, { change })), "second person").toMatch(/forbidden|waits/);
  }
  if (way.showsFirst) {
    const meanwhile = () => publishedZone(app, { geography_json: freshShape() });
    expect(await attempt(ask, { change, meanwhile }), "changed since it was shown").toBe("conflict");
  }
  if (KINDS[kind].owesNotice && way.asksFor.includes(kind)) {
    expect(await attempt(ask, { change, acknowledged: false }), "notice period").toBe("bad_param");
  }

  const before = await ledgerLength();
  const publish = () => attempt(ask, { change });
  expect(await (way.holdsDatabase ? withSecondPerson(publish) : publish())).toBe("published");
  const decisions = await app.db.read.proposal.findMany({ where: { lastSequence: { gt: before } } });
  expect(decisions).toMatchObject([
    { stage: "published", firstSequence: before + 1, lastSequence: await ledgerLength() },
  ]);
  expect(await app.db.read.outbox.count({ where: { at: decisions[0].decidedAt } })).toBe(1);
});

test("all that they published verifies, and belongs to one decision each", async () => {
  expect((await verifyLedger(app.db.read)).problems).toEqual([]);
  const decisions = await app.db.read.proposal.findMany({
    where: { stage: "published" },
    orderBy: { lastSequence: "asc" },
  });
  expect(decisions.map(({ firstSequence }) => firstSequence - 1)).toEqual([
    0,
    ...decisions.slice(0, -1).map((one) => one.lastSequence),
  ]);
  expect(decisions.at(-1).lastSequence).toBe(await ledgerLength());
});

import { describe, expect, test } from "vitest";
import { MINUTE } from "@/testing/time";
import {
  cancel,
  day,
  end,
  jurisdiction,
  members,
  move,
  Paper,
  retire,
  revise,
  rule,
  timeZone,
  zone,
} from "@/testing/timeline/paper";
import { calendarEvents } from "./calendar";
import { schedulesOf } from "./schedules";

const parkWithRule = (...more) => new Paper(zone("Park"), rule("Slow", ["Park"]), ...more);

function ordersOf(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item) => ordersOf(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

test("the worked example of docs/architecture.md: a planned version is put off with two records", () => {
  const paper = new Paper(zone("Park"), rule("X", ["Park"]), rule("Y", ["Park"], { from: 3, replaces: ["X"] }));
  const { publications } = paper.publish([move("policy", "Y", { from: 6 })]);

  const [bridge, moved, ...others] = publications.policies;
  expect(bridge).toMatchObject({ name: "X", start_date: day(3), end_date: day(6), prev_policies: ["X", "Y"] });
  expect(moved).toMatchObject({ name: "Y", start_date: day(6), prev_policies: [bridge.policy_id, "Y"] });
  expect([bridge, moved].map(({ record }) => `${record.ruleId} ${record.note.step}`)).toEqual(["X X", "X Y"]);
  expect(others).toEqual([]);
  paper.expectDrawing(`
    ━━━━━━━━━━ Park
    ━━━━━━···· X on Park
    ······━━━━ Y on Park`);
});

describe("a decision with a date", () => {
  test("changes zones, rules, sets, jurisdictions and the time zone at one instant", () => {
    const paper = parkWithRule(
      zone("Pier"),
      zone("Bay"),
      members("Bays", { add: ["Bay"] }),
      rule("Ban", ["Pier"]),
      rule("Parking", ["Bays"]),
      jurisdiction("city", { geography_id: "Park" }),
    );
    const { publications } = paper.publish(
      [
        zone("Big park", { replaces: ["Park"] }),
        retire("Pier"),
        end("Ban"),
        zone("New bay"),
        members("Bays", { add: ["New bay"] }),
        members("Bays", { remove: ["Bay"] }),
        revise("city", { description: "bigger" }),
        timeZone("Europe/London"),
      ],
      4,
    );
    paper.expectDrawing(`
      ━━━━······ Park
      ····━━━━━━ Big park
      ━━━━······ Slow on Park
      ····━━━━━━ Slow on Big park
      ━━━━······ Pier
      ━━━━······ Ban on Pier
      ━━━━━━━━━━ Bay
      ····━━━━━━ New bay
      ━━━━······ Parking on Bay
      ····━━━━━━ Parking on New bay
      ━━━━······ city: - in Park
      ····━━━━━━ city: bigger in Big park
      ····━━━━━━ Europe/London`);
    expect(publications.policies.map(({ name }) => name).sort()).toEqual(["End of Ban", "Parking", "Slow"]);
    expect(publications.revisions.map(({ body }) => body.timestamp)).toEqual([day(4)]);
  });

  test("that has passed moves to the soonest instant as a whole, with the dates of its own that are too soon", () => {
    const paper = parkWithRule(jurisdiction("city"));
    const wishes = [
      retire("Park"),
      zone("Pier", { from: -3 }),
      rule("Ban", ["Pier"]),
      revise("city", { description: "new" }, -2),
    ];
    const { parts } = paper.plan([...wishes, timeZone("Europe/Paris")], -5);
    expect(parts.map(({ at }) => at - paper.now)).toEqual(Array(5).fill(20 * MINUTE));
  });

  test("without one, a zone takes effect at once, and a rule and the time zone after twenty minutes", () => {
    const paper = new Paper();
    const { parts } = paper.plan([zone("Pier"), rule("Ban", ["Pier"]), timeZone("Europe/Paris")]);
    expect(parts.map(({ at }) => at - paper.now)).toEqual([0, 20 * MINUTE, 20 * MINUTE]);
  });

  test("says that a draft zone would retire before then", () => {
    expect(new Paper().plan([zone("Fair", { until: 3 })], 5).problems).toMatchObject([{ code: "dates-out-of-order" }]);
  });
});

describe("wishes compose, in any order", () => {
  test("on different steps of one rule", () => {
    const wishes = [
      move("policy", "Y", { from: 4 }),
      move("policy", "Z", { from: 6 }),
      cancel("policy", "W"),
      end("Slow", 3),
    ];
    for (const order of ordersOf(wishes)) {
      const paper = parkWithRule(
        rule("Y", ["Park"], { from: 2, replaces: ["Slow"] }),
        rule("Z", ["Park"], { from: 4, replaces: ["Y"] }),
        rule("W", ["Park"], { from: 5, replaces: ["Z"] }),
      );
      paper.publish(order);
      paper.expectDrawing(`
        ━━━━━━━━━━ Park
        ━━━······· Slow on Park
        ····━━···· Y on Park
        ······━━━━ Z on Park`);
    }
  });

  test("on different versions of one zone", () => {
    const wishes = [
      move("geography", "C", { from: 8 }),
      cancel("geography", "B"),
      zone("D", { from: 5, replaces: ["Park"] }),
    ];
    for (const order of ordersOf(wishes)) {
      const paper = parkWithRule(zone("B", { from: 2, replaces: ["Park"] }), zone("C", { from: 4, replaces: ["B"] }));
      paper.publish(order);
      paper.expectDrawing(`
        ━━━━━····· Park
        ·····━━━·· D
        ········━━ C
        ━━━━━····· Slow on Park
        ·····━━━·· Slow on D
        ········━━ Slow on C`);
      expect(paper.record.zones.get("D").end).toBe(day(8));
    }
  });

  test("on one set, with one reissue", () => {
    const wishes = [
      members("Bays", { add: ["C"] }),
      members("Bays", { reopen: ["A"] }),
      members("Bays", { remove: ["B"] }),
    ];
    for (const order of ordersOf(wishes)) {
      const paper = new Paper(
        zone("A"),
        zone("B"),
        zone("C"),
        members("Bays", { add: ["A", "B"] }),
        rule("Park", ["Bays"]),
      );
      paper.publish([members("Bays", { close: { zoneIds: ["A"], start: day(1), end: day(8) } })]);
      expect(paper.publish(order, 3).publications.policies).toHaveLength(1);
      paper.expectDrawing(`
        ━━━━━━━━━━ A
        ━━━━━━━━━━ B
        ━━━━━━━━━━ C
        ━········· Park on A+B
        ·━━······· Park on B
        ···━━━━━━━ Park on A+C`);
    }
  });
});

describe("two wishes that contradict each other are a problem with both names", () => {
  const city = () =>
    parkWithRule(rule("Later", ["Park"], { from: 8, replaces: ["Slow"] }), members("Bays", {}), jurisdiction("city"));

  test.each([
    [retire("Park"), zone("Big park", { replaces: ["Park"] }), "“Park”", "“Big park”"],
    [end("Slow"), rule("Slower", ["Park"], { replaces: ["Slow"] }), "end “Slow”", "“Slower”"],
    [rule("Stop", [], { replaces: ["Slow"] }), rule("Slower", ["Park"], { replaces: ["Slow"] }), "“Stop”", "“Slower”"],
    [cancel("policy", "Later"), move("policy", "Later", { from: 9 }), "cancel “Later”", "dates of “Later”"],
    [members("Bays", { add: ["Park"] }), members("Bays", { remove: ["Park"] }), "“Bays”", "“Bays”"],
    [revise("city", { description: "a" }), revise("city", { description: "b" }), "“city”", "“city”"],
    [timeZone("Europe/Paris"), timeZone("Europe/Rome"), "Europe/Paris", "Europe/Rome"],
  ])("%#", (one, other, ...names) => {
    const { problems, publications } = city().plan([one, other, zone("Pier")], 3);
    expect(problems).toMatchObject([{ code: "contradiction" }]);
    expect(problems[0].subjects.map(({ id }) => id).sort()).toEqual([one.id, other.id].sort());
    for (const name of names) expect(problems[0].message).toContain(name);
    expect(city().plan([zone("Pier"), other, one], 3).problems).toEqual(problems);
    const publishedIds = [...publications.draftZones, ...publications.policies].map(
      (each) => each.id ?? each.policy_id,
    );
    const drafts = [one, other].filter(({ action }) => action === "publish");
    expect(publishedIds).toEqual(expect.arrayContaining(["Pier", ...drafts.map(({ id }) => id)]));
  });

  test("but the parts of a split are none", () => {
    const parts = [zone("East", { replaces: ["Park"] }), zone("West", { replaces: ["Park"] })];
    const rules = [rule("A", ["East"], { replaces: ["Slow"] }), rule("B", ["West"], { replaces: ["Slow"] })];
    expect(parkWithRule().plan([...parts, ...rules], 3).problems).toEqual([]);
  });
});

test("a wish that is refused becomes a problem, and the others are still planned", () => {
  const paper = parkWithRule(zone("Fair", { until: 5 }), zone("Soon", { from: 6 }));
  const { problems, publications } = paper.plan(
    [retire("Fair"), retire("Soon"), cancel("policy", "Slow"), retire("Park")],
    3,
  );
  expect(problems.map(({ code, subjects, refusal }) => `${code} ${subjects[0].id} ${refusal.code}`)).toEqual([
    "refused Fair conflict",
    "refused Soon bad_param",
    "refused Slow conflict",
  ]);
  expect([...publications.retirements]).toEqual([["Park", day(3)]]);
});

test("to end a rule that has not started by then is to cancel it", () => {
  const paper = parkWithRule(rule("Later", ["Park"], { from: 5, replaces: ["Slow"] }));
  paper.publish([end("Later")], 3);
  paper.expectDrawing(`
    ━━━━━━━━━━ Park
    ━━━━━━━━━━ Slow on Park`);
});

test("a version that was cancelled too late does not take over when the one before it is put off too", () => {
  const paper = new Paper(zone("Park"), rule("X", ["Park"], { from: 0.9 }));
  paper.publish([{ ...rule("Y", ["Park"], { replaces: ["X"] }), start: day(0.9) + MINUTE }]);
  paper.now = day(0.9) - 10 * MINUTE;
  paper.publish([cancel("policy", "Y")]);
  paper.publish([move("policy", "X", { from: 5 })]);
  paper.expectDrawing(`
    ━━━━━━━━━━ Park
    ·····━━━━━ X on Park`);
});

describe("a wish that was overtaken says where to go on from", () => {
  const fixedTwice = () =>
    parkWithRule(
      rule("Fix", ["Park"], { from: 1, replaces: ["Slow"] }),
      rule("Fix 2", ["Park"], { from: 2, replaces: ["Fix"] }),
      zone("Pier"),
      zone("Pier 2", { from: 1, replaces: ["Pier"] }),
      zone("Pier 3", { from: 2, replaces: ["Pier 2"] }),
    );

  test.each([
    ["a new rule", (id) => rule("Slower", ["Park"], { replaces: [id] }), "Slow", "Fix 2"],
    ["an ending", (id) => end(id), "Slow", "Fix 2"],
    ["a rule's new end", (id) => move("policy", id, { until: 7 }), "Slow", "Fix 2"],
    ["a new zone", (id) => zone("Big pier", { replaces: [id] }), "Pier", "Pier 3"],
    ["a retirement", (id) => retire(id), "Pier", "Pier 3"],
    ["a zone's new end", (id) => move("geography", id, { until: 7 }), "Pier", "Pier 3"],
  ])("%s", (_, wishAbout, id, byId) => {
    const paper = fixedTwice();
    expect(paper.plan([wishAbout(id)], 5).problems).toMatchObject([
      { code: "predecessor-superseded", overtaken: { id, byIds: [byId] } },
    ]);
    expect(paper.plan([wishAbout(byId)], 5).problems).toEqual([]);
  });

  test("but the MDS API retires the very record that it names", () => {
    const { problems, publications } = fixedTwice().plan([retire("Pier", 5)], undefined, { literal: true });
    expect([problems, [...publications.retirements.keys()]]).toEqual([[], ["Pier"]]);
  });
});

describe("a zone goes with a rule only if it exists for that rule", () => {
  const dates = { from: 2, until: 4 };
  const cityWith = (ruleId) => new Paper(zone("Street", { ...dates, ruleId }), rule("Closure", ["Street"], dates));
  const calendarOf = (paper) =>
    calendarEvents(paper.record, { shows: () => true, now: paper.now, from: 0, until: Infinity }).map(
      ({ subject }) => subject.what,
    );

  test("a closure's zone is moved and cancelled with it, and has no event of its own", () => {
    const paper = cityWith("Closure");
    paper.publish([move("policy", "Closure", { from: 5, until: 8 })]);
    paper.expectDrawing(`
      ·····━━━·· Street
      ·····━━━·· Closure on Street`);
    expect(calendarOf(paper)).toEqual(["rule"]);
    paper.publish([cancel("policy", "Closure")]);
    paper.expectDrawing("");
  });

  test("an ordinary zone with the same dates stays", () => {
    const paper = cityWith(undefined);
    expect(calendarOf(paper).sort()).toEqual(["retirement", "rule", "zone"]);
    paper.publish([cancel("policy", "Closure")]);
    paper.expectDrawing("··━━······ Street");
  });

  test("so does a closure's zone that another rule has come to name", () => {
    const paper = cityWith("Closure");
    paper.publish([rule("Slow", ["Street"], dates)]);
    paper.publish([cancel("policy", "Closure")]);
    paper.expectDrawing(`
      ··━━······ Street
      ··━━······ Slow on Street`);
  });
});

describe("a record's rule", () => {
  const rulesOf = ({ policies }) =>
    schedulesOf(policies)
      .all.map(({ ruleId, steps }) => `${ruleId}: ${steps.map(({ id }) => id)}`)
      .sort();
  const split = () => {
    const paper = parkWithRule();
    paper.publish([rule("B", ["Park"], { replaces: ["Slow"] }), rule("A", ["Park"], { replaces: ["Slow"] })], 2);
    return paper;
  };

  test("is stored: the first part of a split carries the rule on, and the other begins one", () => {
    expect(rulesOf(split().record)).toEqual(["B: B", "Slow: Slow,A"]);
  });

  test("is worked out for an adopted record, and holds once later records are added", () => {
    const paper = split();
    for (const { record } of paper.policies) Object.assign(record, { ruleId: undefined, note: undefined });
    expect(rulesOf(paper.record)).toEqual(["B: B", "Slow: Slow,A"]);
    paper.publish([move("policy", "B", { from: 5 }), rule("C", ["Park"], { from: 7, replaces: ["A"] })]);
    expect(rulesOf(paper.record)).toEqual(["B: B", "Slow: Slow,A,C"]);
  });
});

describe("a jurisdiction", () => {
  const city = () => new Paper(zone("Old"), zone("New"), jurisdiction("city", { agency_name: "A", description: "x" }));

  test("keeps one scheduled change when a second is made, before it or after it", () => {
    const paper = city();
    paper.publish([revise("city", { agency_name: "B" }, 4)]);
    paper.publish([revise("city", { description: "z" }, 6)]);
    paper.publish([revise("city", { description: "y" }, 2)]);
    paper.expectDrawing(`
      ━━━━━━━━━━ Old
      ━━━━━━━━━━ New
      ━━········ city: A x
      ··━━······ city: A y
      ····━━···· city: B y
      ······━━━━ city: B z`);
  });

  test("keeps a new boundary past a planned version of the old one, and follows the new one", () => {
    const paper = city();
    paper.publish([revise("city", { geography_id: "Old" })]);
    paper.publish([zone("Old 2", { replaces: ["Old"] })], 5);
    paper.publish([revise("city", { geography_id: "New" }, 2), zone("New 2", { from: 7, replaces: ["New"] })]);
    paper.expectDrawing(`
      ━━━━━····· Old
      ·····━━━━━ Old 2
      ━━━━━━━··· New
      ·······━━━ New 2
      ━━········ city: A x in Old
      ··━━━━━··· city: A x in New
      ·······━━━ city: A x in New 2`);
  });

  test("is created on a draft boundary, and deleted, each on its date", () => {
    const paper = new Paper(jurisdiction("city"));
    paper.publish(
      [
        jurisdiction("port", { geography_id: "Port" }),
        zone("Port"),
        { action: "delete", kind: "jurisdiction", id: "city" },
      ],
      3,
    );
    paper.expectDrawing(`
      ···━━━━━━━ Port
      ━━━······· city: -
      ···━━━━━━━ port: - in Port`);
  });

  test.each([
    [jurisdiction("other", { agency_key: "city" }), "agency_key: “city” is already taken"],
    [jurisdiction("city", { agency_key: "other" }), "jurisdiction_id: city is already taken"],
    [jurisdiction("port", { geography_id: "Nowhere" }), "geography_id: must name a published geography"],
    [revise("port", { description: "a" }), "No jurisdiction has the id port."],
  ])("is refused: %#", (wish, message) => {
    expect(city().plan([wish]).problems).toMatchObject([
      { code: "refused", message: expect.stringContaining(message) },
    ]);
  });
});

test("a planned change of time zone outlasts an earlier one, and is moved and cancelled", () => {
  const paper = new Paper(timeZone("Europe/Rome", 6));
  const [{ sentences }] = paper.plan([timeZone("Europe/Paris", 2)]).consequences;
  expect(sentences.join(" ")).toContain("The time zone “Europe/Paris” applies from");
  paper.publish([timeZone("Europe/Paris", 2)]);
  paper.publish([move("time-zone", "time-zone", { from: 4 })]);
  paper.expectDrawing(`
    ····━━···· Europe/Paris
    ······━━━━ Europe/Rome`);
  paper.publish([cancel("time-zone", "time-zone")]);
  paper.expectDrawing("······━━━━ Europe/Rome");
});

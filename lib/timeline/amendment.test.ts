import { describe, expect, test } from "vitest";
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
import { amendmentOf } from "./amendment";
import { partsAhead } from "./parts-ahead";

const datesAhead = (record, parts, now) => partsAhead(record, parts, now).map(({ at }) => at);

const parkWithRule = (...more) => new Paper(zone("Park"), rule("Slow", ["Park"]), ...more);

/** The drawing of a decision that takes effect on a day: `<` rows are in force until then, `>` rows from then, and `=` rows throughout. */
function changingOn(days, rows) {
  const bars = { "<": "━".repeat(days).padEnd(10, "·"), ">": "·".repeat(days).padEnd(10, "━"), "=": "━".repeat(10) };
  const drawn = rows.map((row) => bars[row[0]] + row.slice(1));
  return drawn.filter((row) => row.includes("━")).join("\n");
}

const CASES = {
  "an ordinance": {
    city: () =>
      parkWithRule(
        zone("Pier"),
        zone("Bay"),
        members("Bays", { add: ["Bay"] }),
        rule("Ban", ["Pier"]),
        rule("Cap", ["Bay"]),
        rule("Parking", ["Bays"]),
        jurisdiction("city", { geography_id: "Park" }),
      ),
    wishes: [
      zone("Big park", { replaces: ["Park"] }),
      retire("Pier"),
      end("Cap"),
      zone("New bay"),
      rule("Minimum", ["New bay"]),
      members("Bays", { add: ["New bay"], remove: ["Bay"] }),
      revise("city", { description: "bigger" }),
      jurisdiction("port", { geography_id: "New bay" }),
      timeZone("Europe/London"),
    ],
    rows: [
      ...["< Park", "> Big park", "< Slow on Park", "> Slow on Big park", "< Pier", "< Ban on Pier", "= Bay"],
      ...["< Cap on Bay", "> New bay", "> Minimum on New bay", "< Parking on Bay", "> Parking on New bay"],
      ...["< city: - in Park", "> city: bigger in Big park", "> port: - in New bay", "> Europe/London"],
    ],
  },
  "a split of a zone and of its rule": {
    city: parkWithRule,
    wishes: [
      ...["East", "West"].map((name) => zone(name, { replaces: ["Park"] })),
      rule("A", ["East"], { replaces: ["Slow"] }),
      rule("B", ["West"], { replaces: ["Slow"] }),
    ],
    rows: ["< Park", "> East", "> West", "< Slow on Park", "> A on East", "> B on West"],
  },
  "a merger of zones and of their rules": {
    city: () => parkWithRule(zone("Pier"), rule("Ban", ["Pier"])),
    wishes: [zone("Both", { replaces: ["Park", "Pier"] }), rule("One", ["Both"], { replaces: ["Slow", "Ban"] })],
    rows: ["< Park", "< Pier", "> Both", "< Slow on Park", "< Ban on Pier", "> One on Both"],
  },
  "a draft that only ends two rules": {
    city: () => parkWithRule(rule("Ban", ["Park"])),
    wishes: [rule("Stop", [], { replaces: ["Slow", "Ban"] })],
    rows: ["= Park", "< Slow on Park", "< Ban on Park"],
  },
  "a retirement with its rule's ending": {
    city: parkWithRule,
    wishes: [retire("Park"), end("Slow")],
    rows: ["< Park", "< Slow on Park"],
  },
  "a jurisdiction's deletion": {
    city: () => new Paper(jurisdiction("city")),
    wishes: [{ action: "delete", kind: "jurisdiction", id: "city" }],
    rows: ["< city: -"],
  },
};

test.each(Object.keys(CASES))("%s is moved again and again, and then called off", (name) => {
  const { city, wishes, rows } = CASES[name];
  const paper = city();
  const decision = paper.publish(wishes, 4);
  for (const days of [7, 2, 4, 8, 3]) {
    paper.amend(decision, days);
    paper.expectDrawing(changingOn(days, rows));
    expect(new Set(datesAhead(paper.record, decision.parts, paper.now))).toEqual(new Set([day(days)]));
  }
  paper.amend(decision, null);
  paper.expectDrawing(changingOn(10, rows));
  expect(paper.amend(decision, 5)).toBe(false);
});

describe("an end", () => {
  test("goes along with a start of its own, and stays where the start is the decision's, unless it would come first", () => {
    const paper = new Paper(zone("Park"));
    const decision = paper.publish(
      [rule("Own", ["Park"], { from: 2, until: 3 }), rule("Trial", ["Park"], { until: 5 })],
      1,
    );
    paper.amend(decision, 3);
    paper.expectDrawing(`
      ━━━━━━━━━━ Park
      ····━····· Own on Park
      ···━━····· Trial on Park`);
    paper.amend(decision, 6);
    paper.expectDrawing(`
      ━━━━━━━━━━ Park
      ·······━·· Own on Park
      ······━━·· Trial on Park`);
  });

  test("that is put off never prolongs the rule, and can be brought forward again", () => {
    const paper = new Paper(zone("Park"), rule("Trial", ["Park"], { until: 6 }));
    const decision = paper.publish([end("Trial")], 3);
    paper.amend(decision, 8);
    paper.expectDrawing(changingOn(6, ["= Park", "< Trial on Park"]));
    paper.amend(decision, 2);
    paper.expectDrawing(changingOn(2, ["= Park", "< Trial on Park"]));
    paper.amend(decision, null);
    paper.expectDrawing(changingOn(6, ["= Park", "< Trial on Park"]));
  });

  test("is still the decision's after a quick fix to what it ends", () => {
    const paper = parkWithRule(zone("Pier"));
    const decision = paper.publish([end("Slow"), retire("Pier")], 4);
    paper.publish([rule("Fix", ["Park"], { replaces: ["Slow"] }), zone("Pier 2", { until: 4, replaces: ["Pier"] })], 1);
    paper.amend(decision, 7);
    paper.expectDrawing(`
      ━━━━━━━━━━ Park
      ━········· Slow on Park
      ·━━━━━━··· Fix on Park
      ━········· Pier
      ·━━━━━━··· Pier 2`);
  });

  test("is found from a start that names the ending's record, even once that was moved alone", () => {
    const paper = parkWithRule(rule("Stop", [], { from: 3, replaces: ["Slow"] }));
    const decision = { parts: [{ what: "start", kind: "policy", id: "Stop", at: day(3), was: null }] };
    paper.publish([move("policy", "Stop", { from: 5 })]);
    expect(datesAhead(paper.record, decision.parts, paper.now)).toEqual([day(5)]);
    paper.amend(decision, 7);
    paper.expectDrawing(changingOn(7, ["= Park", "< Slow on Park"]));
    paper.amend(decision, null);
    paper.expectDrawing(changingOn(10, ["= Park", "< Slow on Park"]));
  });
});

test("a closure on several dates takes its zone along, and the dates that are left once it has begun", () => {
  const paper = new Paper();
  const dates = [
    [1, 2],
    [3, 4],
  ];
  const decision = paper.publish([
    zone("Street", { from: 1, until: 4, ruleId: "Market" }),
    rule("Market", ["Street"], { dates }),
  ]);
  paper.amend(decision, 2);
  paper.expectDrawing(`
    ··━━━····· Street
    ··━·━····· Market on Street`);
  paper.now = day(3.5);
  paper.amend(decision, 7);
  paper.expectDrawing(`
    ··━━━━━━·· Street
    ··━····━·· Market on Street`);
  paper.amend(decision, null);
  paper.expectDrawing(`
    ··━━━━━━·· Street
    ··━······· Market on Street`);
});

test("a part that was moved alone shifts as far as the rest, and one that was cancelled alone stays cancelled", () => {
  const paper = new Paper();
  const decision = paper.publish([zone("A"), zone("B"), zone("C")], 2);
  paper.publish([move("geography", "B", { from: 3 }), cancel("geography", "C")]);
  paper.amend(decision, 5);
  paper.expectDrawing(`
    ·····━━━━━ A
    ······━━━━ B`);
});

test("calling off a change of dates puts back those that were", () => {
  const paper = parkWithRule(
    rule("Trial", ["Park"], { from: 2, until: 4 }),
    zone("Fair", { until: 5 }),
    zone("Pier", { from: 6 }),
  );
  const wishes = [
    move("policy", "Trial", { from: 5, until: 8 }),
    move("geography", "Fair", { until: null }),
    move("geography", "Pier", { from: 3 }),
  ];
  paper.amend(paper.publish(wishes), null);
  paper.expectDrawing(`
    ━━━━━━━━━━ Park
    ━━━━━━━━━━ Slow on Park
    ··━━······ Trial on Park
    ━━━━━····· Fair
    ······━━━━ Pier`);
});

test("a bay's closure and its reopening are each moved and called off", () => {
  const paper = new Paper(zone("A"), zone("B"), members("Bays", { add: ["A", "B"] }), rule("Park", ["Bays"]));
  const expectClosed = (bar) =>
    paper.expectDrawing(`
      ━━━━━━━━━━ A
      ━━━━━━━━━━ B
      ${bar} Park on B
      ${[...bar].map((mark) => (mark === "━" ? "·" : "━")).join("")} Park on A+B`);
  const closure = paper.publish([members("Bays", { close: { zoneIds: ["A"], start: day(1), end: day(7) } })]);
  paper.amend(closure, 2);
  expectClosed("··━━━━━━··");
  const reopening = paper.publish([members("Bays", { reopen: ["A"] })], 4);
  paper.amend(reopening, 6);
  expectClosed("··━━━━····");
  paper.amend(reopening, 3);
  expectClosed("··━·······");
  paper.amend(reopening, null);
  expectClosed("··━━━━━━··");
  paper.amend(closure, null);
  paper.expectDrawing(changingOn(10, ["= A", "= B", "= Park on A+B"]));
});

test("of two decisions that revise a jurisdiction on one day, each moves only its own field", () => {
  const paper = new Paper(jurisdiction("city", { agency_name: "A", description: "x" }));
  const renaming = paper.publish([revise("city", { agency_name: "B" })], 3);
  const describing = paper.publish([revise("city", { description: "y" })], 3);
  paper.amend(renaming, 6);
  paper.expectDrawing(`
    ━━━······· city: A x
    ···━━━···· city: A y
    ······━━━━ city: B y`);
  paper.amend(describing, null);
  paper.expectDrawing(changingOn(6, ["< city: A x", "> city: B x"]));
});

test("a jurisdiction keeps its boundary when the boundary's retirement is called off, whatever else is planned for it", () => {
  const paper = new Paper(zone("Park"), jurisdiction("city", { geography_id: "Park" }));
  const retirement = paper.publish([retire("Park")], 3);
  paper.publish([revise("city", { description: "new" })], 6);
  paper.amend(retirement, null);
  paper.expectDrawing(changingOn(6, ["= Park", "< city: - in Park", "> city: new in Park"]));
});

test("a part keeps its time of day when the move takes it into summer time", () => {
  const paper = new Paper();
  paper.timeZones.first = "America/New_York";
  const [first, second, to] = ["03-01T00:00-05:00", "03-08T09:00-05:00", "03-05T00:00-05:00"].map((text) =>
    Date.parse(`2030-${text}`),
  );
  const { parts } = paper.publish([
    { ...zone("A"), start: first },
    { ...zone("B"), start: second },
  ]);
  const { wishes } = amendmentOf(paper.record, { parts, takesEffect: first }, to, paper.now);
  expect(wishes.map(({ start }) => start)).toEqual([to, Date.parse("2030-03-12T09:00-04:00")]);
});

test("three hundred bays in a set are moved with one reissue", () => {
  const paper = new Paper(zone("First"), members("Bays", { add: ["First"] }), rule("Park", ["Bays"]));
  const ids = Array.from({ length: 300 }, (_, index) => `Bay ${index}`);
  const decision = paper.publish([...ids.map((id) => zone(id)), members("Bays", { add: ids })], 2);
  paper.amend(decision, 5);
  expect(datesAhead(paper.record, decision.parts, paper.now)).toEqual(Array(301).fill(day(5)));
  const withAllBays = paper.policies.filter(({ rules }) => rules[0].geographies.length > 300);
  expect(withAllBays.map(({ start_date }) => start_date)).toEqual([day(2), day(5)]);
});

import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { csvOf, dateCell, plot, readRules, rowsOf, timeCell, workbookOf } from "@/testing/sheets";

const WEEK = "mon,tue,wed,thu,fri";
const BOOK_TYPES = ["xlsx", "xls", "ods"];
/** A ban on parking in one zone, with these further columns. */
const ban = (headings, cells, choices = {}) =>
  readRules(rowsOf(`name | rule | ${headings}`, `Quay | no parking | ${cells}`), choices);

describe("days and hours", () => {
  it.each([
    ["Days in effect | Enforcement times", "Sat | 7am-2pm", "sat 07:00-14:00"],
    ["DAYOFWEEK | startTime | END_TIME", "Sat | 0700 | 1400", "sat 07:00-14:00"],
    ["Wochentage | von | bis", "Mi, Sa | 7.00 | 14.00 Uhr", "wed,sat 07:00-14:00"],
    ["Jours | Horaires", "du lundi au vendredi | 8h-18h30", `${WEEK} 08:00-18:30`],
    ["Días | Horario", "sábado y domingo | de 10:00 a 14:00", "sat,sun 10:00-14:00"],
    ["Dagen | Begintijd | Eindtijd", "ma t/m vr | 08:00 | 18:00", `${WEEK} 08:00-18:00`],
    ["Weekdays | Time", "Tue & Thu | 11:30-1:30pm", "tue,thu 11:30-13:30"],
    ["from | until", "7:30 | 9:30 PM", "19:30-21:30"],
    ["from | until", "1899-12-31T07:00:00 | 14:00:00.000", "07:00-14:00"],
    ["When / Days | When / From | When / To", "Sat | 07:00 | 14:00", "sat 07:00-14:00"],
    ["Days / Mon | Days / Sat | Hours (24h)", "x | x | 07:00-14:00", "mon,sat 07:00-14:00"],
    [
      "days_a | hours_a | days_b | hours_b",
      "Mon | 08:00-18:00 | Sat | 08:00-13:00",
      "mon 08:00-18:00; sat 08:00-13:00",
    ],
    ["from | until", "20:00 | 24:00", "20:00-23:59"],
    ["from | until", "00:00 | 23:59", "always"],
    ["days | hours", "daily | 24/7", "always"],
    ["days | hours", "Sun | all day", "sun"],
    ["hours", "7am-9am, 4pm-6pm", "07:00-09:00; 16:00-18:00"],
    ["hours", "Mo-Fr 08:00-18:00; Sa 08:00-13:00", `${WEEK} 08:00-18:00; sat 08:00-13:00`],
    ["When", "8am-6pm Mon-Fri, 8am-1pm Sat", `${WEEK} 08:00-18:00; sat 08:00-13:00`],
    ["days", "Sat: 7am-2pm\nSun: all day", "sat 07:00-14:00; sun"],
    ["days | hours | days 2 | hours 2", "Mon-Fri | 08:00-18:00 | Sat |", `${WEEK} 08:00-18:00; sat`],
    ["days | hours | days 2 | hours 2", "Sat | 08:00-18:00 | |", "sat 08:00-18:00"],
    ["days1 | hours1 | days2 | hours2", "| | Sat | 08:00-13:00", "sat 08:00-13:00"],
    ["days | from | to | from | to", "Sat | 07:30 | 09:00 | 14:30 | 16:00", "sat 07:30-09:00; sat 14:30-16:00"],
    ["Days | AM hours | PM hours", "Sat | 7-9am | 4-6pm", "sat 07:00-09:00; sat 16:00-18:00"],
    ["Day 1 | Day 2 | Hours", "Wed | Sat | 07:00-14:00", "wed,sat 07:00-14:00"],
    ["Mon | Tue | Wed | Sat", "08:00-18:00 | | 08:00-18:00 | 9am-noon", "mon,wed 08:00-18:00; sat 09:00-12:00"],
    ["Mo | Di | Mi | Do | Fr | Sa | So | Zeit", "x | | | x | | | x | 07:00-14:00", "mon,thu,sun 07:00-14:00"],
    ["monday | tuesday | sunday | from | to", "1 | 0 | TRUE | 07:00 | 14:00", "mon,sun 07:00-14:00"],
    ["Weekday hours | Saturday hours", "08:00-18:00 | 08:00-13:00", `${WEEK} 08:00-18:00; sat 08:00-13:00`],
    [
      "Mon-Fri from | Mon-Fri to | sat_start | sat_end",
      "08:00 | 18:00 | 08:00 | 13:00",
      `${WEEK} 08:00-18:00; sat 08:00-13:00`,
    ],
  ])("under %j, %j is one policy with a rule for each window", async (headings, cells, when) => {
    expect(await ban(headings, cells)).toMatchObject({ asked: [], lines: [`No parking / Quay: ${when}`] });
  });

  it("makes one zone and one policy of a zone that is repeated for its second period", async () => {
    const rows = rowsOf(
      "name | rule | days | hours",
      "Quay | no parking | Sat | 08:00-13:00",
      "Quay | no parking | Mon-Fri | 08:00-18:00",
    );
    rows[2][4] = plot(0);
    expect(await readRules(rows)).toMatchObject({
      zones: ["Quay"],
      lines: [`No parking / Quay: ${WEEK} 08:00-18:00; sat 08:00-13:00`],
    });
  });

  it("gives a second set of columns its own rule", async () => {
    const { lines } = await ban("hours | rule2 | hours2", "08:00-18:00 | slow 10 km/h | 18:00-22:00");
    expect(lines).toEqual(["No parking / Quay: 08:00-18:00", "Top speed 10 km/h / Quay: 18:00-22:00"]);
  });

  it.each([
    ["hours", "9:00-5:00"],
    ["from | until", "9:00 | 5:00"],
    ["hours", "daily 9:00-5:00"],
  ])("asks what %j %j means, and takes the answer", async (headings, cells) => {
    const { asked, sheet } = await ban(headings, cells);
    expect(asked).toEqual([expect.stringMatching(/^readings: Does “9:00-5:00” mean 09:00 – 17:00 or/)]);
    const [{ text, choices }] = sheet.doubts;
    expect(await ban(headings, cells, { readings: [[text, choices[0]]] })).toMatchObject({
      asked: [],
      lines: ["No parking / Quay: 09:00-17:00"],
    });
  });

  it("takes 2:00 for the night only in a sheet that is on the 24-hour clock", async () => {
    expect((await ban("hours", "2:00-5:00")).asked).toEqual([expect.stringContaining("“2:00-5:00”")]);
    expect(await ban("hours | hours2", "2:00-5:00 | 20:00-22:00")).toMatchObject({
      asked: [],
      lines: ["No parking / Quay: 02:00-05:00; 20:00-22:00"],
    });
  });

  it("warns of a night of twenty hours", async () => {
    expect((await ban("hours", "09:00-05:00")).notes).toEqual([
      expect.stringContaining("09:00 to 05:00 was read as through the night"),
    ]);
  });

  it.each([
    ["days", "1-5"],
    ["days", "not Sunday"],
    ["hours", "08:00-18:00 except holidays"],
    ["hours", "08:00-18:00, Sat 08:00-13:00"],
    ["days | hours", "Mon-Fri, Sat | 08:00-18:00, 08:00-13:00"],
    ["days | hours", "Sat; Sun | 07:00-09:00; 16:00-18:00"],
    ["days | hours", "Sun | Sat 08:00-13:00"],
    ["hours | from | until", "08:00-18:00 | 09:00 | 10:00"],
    ["hours | Saturday hours", "08:00-18:00 | 08:00-13:00"],
    ["Sat | Sun", "no | no"],
    ["Sat | Sun", "x | closed"],
    ["from | until", "dusk | dawn"],
    ["speed", "7,5"],
    ["speed", "10-15"],
    ["start date", "31/04/2030"],
    ["dates", "1 May - 30 Sep"],
    ["start date | end date", "2030-05-02 | 2030-04-01"],
  ])("reads no part of %j %j", async (headings, cells) => {
    expect(await ban(headings, cells)).toMatchObject({
      asked: [expect.stringMatching(/^cells: Row 2 \(Quay\)/)],
      lines: [],
    });
  });
});

it("gives a slow zone with no speed the one that was typed, in its own unit", async () => {
  const rows = rowsOf("name | rule | speed (km/h)", "Quay | slow |", "Park | slow | 10");
  const { lines } = await readRules(rows, { speed: 8, unitOfSpeed: "mph" });
  expect(lines).toEqual(["Top speed 8 mph / Quay: always", "Top speed 10 km/h / Park: always"]);
});

describe("a column that is not used", () => {
  it.each([
    ["Market days", "Sat", "days"],
    ["Öffnungszeiten", "vormittags", "hours"],
    ["Opening hours", "07:00-14:00", "hours"],
    ["Applies", "Mon-Fri", "days"],
    ["col7", "700-1400", "hours"],
    ["Kiedy", "sobota", "days"],
    ["Notes", "Only on Saturdays", "days"],
    ["Notes", "Signed 7am to 2pm", "hours"],
    ["Limit", "10 km/h", "a speed"],
    ["Advisory speed", "10", "a speed"],
    ["Event", "3-5 April 2030", "dates"],
    ["Date", "2020-04-03", "dates"],
    ["Months", "May-Sep", "dates"],
    ["Summer", "June-August", "dates"],
    ["Sat", "x", "days"],
    ["Night only", "yes", "hours"],
    ["Mode", "bikes", "vehicles"],
    ["Applies to", "scooters", "vehicles"],
    ["Start day", "Mon", "days"],
    ["Exempt vehicles", "bikes", "vehicles"],
    ["Napok", "hétfő-péntek", "days"],
    ["Zile", "sâmbătă și duminică", "days"],
    ["Ημέρες", "Σάββατο", "days"],
    ["Дни", "пн-пт", "days"],
    ["Günler", "Pzt-Cum", "days"],
    ...[
      "Senin-Jumat",
      "Thứ Hai - Thứ Sáu",
      "T2-T6",
      "Sabado at Linggo",
      "Dydd Sadwrn",
      "Llun i Gwener",
      "e shtunë",
      "შაბათი",
      "сенбі",
      "Saterdae",
      "szombaton",
      "только по субботам",
      "сб",
      "शनिवार",
      "السبت",
      "周一至周五",
      "月~金",
      "토요일만",
      "เฉพาะวันเสาร์",
      "1,2,3,4,5",
      "1111100",
    ].map((cell) => ["col7", cell, "days"]),
    ["Szombat", "x", "days"],
    ["col7", "május-szeptember", "dates"],
    ["col7", "٠٨:٠٠-١٤:٠٠", "hours"],
    ["col7", "8時から", "hours"],
    ["Notes", "Except permit holders", "a condition or an exception"],
    ["Notes", "When the river floods", "a condition or an exception"],
    ["Exemptions", "Blue badge", "a condition or an exception"],
    ["Gilt", "werktags", "days"],
    ["Applies", "School days only", "days"],
    ["Applies", "Sat & hols", "days"],
    ["Applies", "MWF", "days"],
    ["Applies", "Sat mornings", "hours"],
    ["Applies", "sunset to sunrise", "hours"],
    ["Limit", "10", "a speed or another limit"],
    ["MAX_VAL", "12.5", "a speed or another limit"],
    ["Fleet cap", "1,000", "a speed or another limit"],
    ["Applies", "summer", "dates"],
    ["Notes", "Winter months only", "dates"],
    ["Gilt", "nur im Sommer", "dates"],
    ["Summer", "x", "dates"],
    ...[
      ["Status", "repealed"],
      ["Order status", "with legal"],
      ["State", "Inactive"],
      ["Stage", "proposed"],
      ["Notes", "Repealed in 2029"],
      ["is_active", "FALSE"],
      ["Repealed", "yes"],
    ].map((column) => [...column, "a record of which rules are in force"]),
    ["Provider", "Lime", "providers"],
    ["Opérateur", "Dott", "providers"],
  ])("stops the import if it is %j with %j", async (heading, cell, kind) => {
    expect((await ban(heading, cell)).asked).toEqual([`unused: “${heading}” looks like ${kind}, such as “${cell}”`]);
    expect(await ban(heading, cell, { columnUses: [[heading, "none"]] })).toMatchObject({
      asked: [],
      lines: ["No parking / Quay: always"],
    });
  });

  it("is read once it is named, as a further period if the sheet has one already", async () => {
    const columnUses = [
      ["Market days", "days"],
      ["Market hours", "hours"],
    ];
    const read = await ban("days | hours | Market days | Market hours", "Mon | 08:00-18:00 | Sat | 06:00-14:00", {
      columnUses,
    });
    expect(read).toMatchObject({ asked: [], lines: ["No parking / Quay: mon 08:00-18:00; sat 06:00-14:00"] });
  });

  it("is asked about when another takes its place", async () => {
    const { asked } = await ban("hours | Market hours", "08:00-18:00 | 06:00-14:00", {
      ruleColumns: { hours: "market hours" },
    });
    expect(asked).toEqual([expect.stringContaining("unused: “hours”")]);
  });

  it("is asked about where a letter could be either of two days", async () => {
    const { asked } = await ban("M | T | W | F", "x | x | x |");
    expect(asked).toEqual([expect.stringContaining("unused: “T” looks like days")]);
  });

  it("is asked about if it is one of two that hold bare times", async () => {
    expect((await ban("T1 | T2", "0700 | 1400")).asked).toEqual([expect.stringMatching(/“T1” looks like hours.*“T2”/)]);
  });

  it("is shown by the note that raised the question", async () => {
    const rows = rowsOf("name | rule | notes", "Quay | no parking | New signs", "Park | no parking | Sundays only");
    expect((await readRules(rows)).asked).toEqual(["unused: “notes” looks like days, such as “Sundays only”"]);
  });

  it.each([
    [["mindennap", "naponta", "szombat"], "szombat"],
    [["tbc", "see sign", "Mon-Fri"], "Mon-Fri"],
    [["Szo", "Sze", "Cs"], "Szo"],
  ])("is asked about if it holds %j", async (cells, example) => {
    const rows = rowsOf("name | rule | col7", ...cells.map((cell, at) => `Zone ${at} | no parking | ${cell}`));
    expect((await readRules(rows)).asked).toEqual([`unused: “col7” looks like days, such as “${example}”`]);
  });

  it("is named in a warning even if nothing in it is recognised, until it is passed over", async () => {
    expect(await ban("Mikor | empty", "hétvégén |")).toMatchObject({
      asked: [],
      notes: [expect.stringMatching(/^Not read: “Mikor” \(such as “hétvégén”\)\. /)],
    });
    expect((await ban("Mikor", "hétvégén", { columnUses: [["mikor", "none"]] })).notes).toEqual([]);
  });

  it.each([
    "Dupont Circle",
    "Asphalt",
    "Transport Department",
    "Maria Santos",
    "TRO-2024-17",
    "NW",
    "#ff0000",
    "Riverside Park, north gate",
    "Requested by the ward councillor",
    "Rue de la Paix",
    "Marktplatz am Rathaus",
  ])("raises no question if it holds %j", async (cell) => {
    expect((await ban("col7", cell)).asked).toEqual([]);
  });

  it("raises no question if it is empty, or says nothing of time", async () => {
    const headings =
      "Market days | id | ward | state | address | From street | To street | fee | Shape_Area | last_edited_date | ordinance | notes | seg | active | near | operator | status | street | max_lat";
    const cells =
      "| 2030 | 6 | MA | 12-14 High St | 5th Street | Elm Road | 12.30 | 1234.567 | 2024-03-01T10:15:00Z | 2024-15 | See the council's report | 4 | yes | Sunset Boulevard | All | In force | Spring Street | 38.9";
    expect((await ban(headings, cells)).asked).toEqual([]);
  });
});

describe("a row with no shape", () => {
  const under = (cells, answer = undefined) => {
    const rows = rowsOf(
      "name | rule | days | hours",
      "Quay | no parking | Sat | 08:00-13:00",
      cells,
      "Park | no riding | |",
    );
    rows[2][4] = "";
    return readRules(rows, { readings: answer ? [["Row 3", answer]] : [] });
  };

  it.each([
    ["| | Sun | 09:00-12:00", "sat 08:00-13:00; sun 09:00-12:00"],
    ["Quay | no parking | Sun |", "sat 08:00-13:00; sun"],
    ["| | | 16:00-18:00", "sat 08:00-13:00; sat 16:00-18:00"],
  ])("%j is asked about, and can be more of the zone above", async (cells, when) => {
    expect((await under(cells)).asked).toEqual([expect.stringMatching(/^readings: “Row 3” has no shape.*\(Quay\)/)]);
    expect(await under(cells, "the same zone")).toMatchObject({
      asked: [],
      notes: [],
      zones: ["Quay", "Park"],
      lines: [`No parking / Quay: ${when}`, "No riding / Park: always"],
    });
    expect(await under(cells, "nothing")).toMatchObject({
      asked: [],
      notes: [expect.stringContaining("It has no geometry")],
      lines: ["No parking / Quay: sat 08:00-13:00", "No riding / Park: always"],
    });
  });

  it("is not added to a row that holds at all times, where it would change nothing", async () => {
    const rows = rowsOf("name | rule | days", "Quay | no parking |", "| | Sun");
    rows[2][3] = "";
    const { asked } = await readRules(workbookOf([{ rows }]), { readings: [["Row 3", "the same zone"]] });
    expect(asked).toEqual([expect.stringMatching(/^cells: Row 3: Row 2 gives no days/)]);
  });

  it("takes no other answer", async () => {
    expect((await under("| | Sun |", "perhaps")).asked).toContainEqual(
      expect.stringMatching(/^cells: Row 3: “perhaps”/),
    );
  });

  it("is only listed if it is another zone", async () => {
    expect(await under("Pier | no parking | Sun |")).toMatchObject({
      asked: [],
      notes: ["Row 3 (Pier): It has no geometry."],
    });
  });
});

describe("dates", () => {
  const SPRING = "2030-04-03 00:00..2030-04-26 00:00";
  it.each([
    ["start_date | end_date", "2030-04-03 | 2030-04-25", SPRING],
    ["Valid from | Valid until", "03/04/2030 | 25/04/2030", SPRING],
    ["Start | End", "4/3/2030 12:00:00 AM | 4/25/2030 12:00:00 AM", SPRING],
    ["Effective date | Expires", "3 April 2030 | Apr 25, 2030", SPRING],
    ["First day | Last day", "2030-04-03 | 2030-04-25", SPRING],
    ["Dates", "3-25 April 2030", SPRING],
    ["startDate | endDate", `${Date.UTC(2030, 3, 3)} | ${Date.UTC(2030, 3, 25)}`, SPRING],
    ["gültig ab | gültig bis", "03.04.2030 | 05.04.2030", "2030-04-03 00:00..2030-04-06 00:00"],
    ["Start | End", "2030-04-03 18:00 | 2030-04-05T20:00:00Z", "2030-04-03 18:00..2030-04-05 22:00"],
    ["start date | end date", "2020-01-01 | 2030-04-25", "..2030-04-26 00:00"],
    ["start date | end date", "2030-04-03 | ongoing", "2030-04-03 00:00.."],
  ])("under %j, %j are on the agency's clock", async (headings, cells, dates) => {
    expect(await ban(headings, cells)).toMatchObject({ asked: [], lines: [`No parking / Quay / ${dates}: always`] });
  });

  it("makes a policy for each date of a list, and lets a night run into the next day", async () => {
    expect((await ban("Date | Hours", "2030-04-03, 2030-05-01 | 22:00-04:00")).lines).toEqual([
      "No parking / Quay / 2030-04-03 22:00..2030-04-04 04:00: 22:00-23:59; 00:00-04:00",
      "No parking / Quay / 2030-05-01 22:00..2030-05-02 04:00: 22:00-23:59; 00:00-04:00",
    ]);
  });

  // 3 April 2030 is a Wednesday.
  it.each([
    ["Dates | Hours", "3-5 April 2030 | 22:00-04:00", "2030-04-03 22:00..2030-04-06 04:00"],
    ["Dates | Hours", "3-5 April 2030 | 07:00-09:00, 22:00-04:00", "2030-04-03 07:00..2030-04-06 04:00"],
    ["Dates | Hours", "3-5 April 2030 | Tue, Thu 22:00-04:00", "2030-04-03 04:00..2030-04-06 00:00"],
    ["Dates | Hours", "3-5 April 2030 | 22:00-24:00", "2030-04-03 00:00..2030-04-06 00:00"],
    ["Start date | Hours", "2030-04-03 | 22:00-04:00", "2030-04-03 22:00.."],
    ["End date | Hours", "2030-04-05 | 22:00-04:00", "..2030-04-06 04:00"],
    ["End date | Hours", "2030-04-05 23:00 | 22:00-04:00", "..2030-04-05 23:00"],
  ])("under %j, %j keep each night with the day on which it starts", async (headings, cells, dates) => {
    expect(await ban(headings, cells)).toMatchObject({ asked: [], lines: [expect.stringContaining(`/ ${dates}: `)] });
  });

  it("asks whether the day or the month comes first", async () => {
    expect((await ban("start date", "03/04/2030")).asked).toEqual([expect.stringMatching(/^dates: .*03\/04\/2030/)]);
    expect(await ban("start date", "03/04/2030", { dateOrder: "month-first" })).toMatchObject({
      asked: [],
      lines: ["No parking / Quay / 2030-03-04 00:00..: always"],
    });
  });

  it("leaves out and names a row whose dates are over", async () => {
    const rows = rowsOf("name | rule | end date", "Fair | no riding | 2029-12-31", "Quay | no riding |");
    expect(await readRules(rows)).toMatchObject({ zones: ["Quay"], notes: ["Row 2 (Fair): Its dates are over."] });
  });

  it("bans the ground around an operating area only during its dates", async () => {
    const { lines } = await readRules(rowsOf("name | rule | dates", "Pilot | operating area | 3-25 April 2030"));
    expect(lines).toEqual([`No riding / Surroundings of zones / ${SPRING}: always; always`]);
  });
});

describe("vehicle types", () => {
  it.each([
    ["E-scooters", " / scooter_standing,scooter_seated"],
    ["scooter_standing; Mopeds", " / scooter_standing,moped"],
    ["Fahrräder und Lastenräder", " / bicycle,cargo_bicycle"],
    [
      "all except bikes, cargo bikes, cars, trucks, buses, robots and other",
      " / scooter_standing,scooter_seated,moped,motorcycle",
    ],
    ["All", ""],
  ])("are read from %j", async (cell, types) => {
    expect(await ban("Vehicle types", cell)).toMatchObject({ asked: [], lines: [`No parking / Quay${types}: always`] });
  });

  it("narrow only their own row", async () => {
    const { lines } = await readRules(
      rowsOf("name | rule | vehicle", "Quay | no parking |", "Park | no parking | bikes"),
    );
    expect(lines).toEqual(["No parking / Quay: always", "No parking / Park / bicycle: always"]);
  });

  it("are asked about where a name is not one of ours", async () => {
    expect((await ban("vehicles", "E-bikes")).asked).toEqual(["vehicles: E-bikes (perhaps bicycle)"]);
    expect(await ban("vehicles", "E-bikes", { vehicles: [["e-bikes", "bicycle"]] })).toMatchObject({
      asked: [],
      lines: ["No parking / Quay / bicycle: always"],
    });
  });
});

describe.each(BOOK_TYPES)("a workbook saved as %s", (bookType) => {
  const read = (sheets, choices = {}) => readRules(workbookOf(sheets, bookType), choices);

  it("counts a merged cell for every row and column that it covers", async () => {
    const rows = rowsOf(
      "Name | Rule | Days | From | To",
      "East | no riding | Sat | 20:00-23:00 |",
      "West | | | |",
      "North | | Sun | all day |",
    );
    rows.unshift(["Rules for 2030"]);
    expect(await read([{ rows, merges: ["A1:F1", "B3:B5", "C3:C4", "D3:E4", "D5:E5"] }])).toMatchObject({
      asked: [],
      lines: ["No riding / East+West: sat 20:00-23:00", "No riding / North: sun"],
    });
  });

  it("reads each sheet by its own headings", async () => {
    const centre = rowsOf("Name | Rule | Days | Hours", "Square | no parking | Sat | 08:00-14:00");
    const north = rowsOf(
      "name | end time | RESTRICTION | start time | Day",
      "Green | 12:00 | no parking | 09:00 | Sun",
    );
    const { lines } = await read([
      { name: "Centre", rows: centre },
      { name: "North", rows: north },
    ]);
    expect(lines).toEqual(["No parking / Square: sat 08:00-14:00", "No parking / Green: sun 09:00-12:00"]);
  });

  it("leaves out and names a hidden sheet, unless it is asked for", async () => {
    const sheets = [
      { name: "Last year", rows: rowsOf("name | rule", "Bridge | no riding"), isHidden: true },
      { name: "Now", rows: rowsOf("name | rule", "Quay | no parking") },
    ];
    expect(await read(sheets)).toMatchObject({
      zones: ["Quay"],
      notes: ["The sheet “Last year” is hidden, and was left out."],
    });
    expect((await read(sheets, { layers: ["last year"] })).zones).toEqual(["Bridge"]);
  });

  it("asks about time cells that show 9:00 and 5:00", async () => {
    const rows = [
      ["name", "rule", "from", "until", "wkt"],
      ["Dock", "no parking", timeCell(9, "h:mm"), timeCell(5, "h:mm"), plot()],
    ];
    expect((await read([{ rows }])).asked).toEqual([expect.stringContaining("“9:00-5:00”")]);
  });
});

it.each(["xlsx", "xlsb", "xls", "ods"])(
  "leaves out and names a hidden row of %s, whose merged cells still count",
  async (bookType) => {
    const rows = rowsOf("name | rule | days", "Bridge | no riding | Sat", "Quay | no parking |");
    expect(await readRules(workbookOf([{ rows, merges: ["C2:C3"], hiddenRows: [2] }], bookType))).toMatchObject({
      lines: ["No parking / Quay: sat"],
      notes: ["Row 2 (Bridge): It is hidden in the workbook."],
    });
  },
);

describe.each([
  [
    "names above",
    ["Name", "Rule", "Weekdays", "", "Saturday", "", "WKT"],
    ["", "", "From", "To", "From", "To", ""],
    ["A1:A2", "B1:B2", "G1:G2"],
  ],
  [
    "names below",
    ["", "", "Weekdays", "", "Saturday", "", ""],
    ["Name", "Rule", "From", "To", "From", "To", "WKT"],
    [],
  ],
])("a heading in two rows, with the %s", (_, upper, lower, merges) => {
  const rows = [upper, lower, ["Quay", "no parking", "08:00", "18:00", "08:00", "13:00", plot()]];
  it.each(["csv", ...BOOK_TYPES])("is read from %s", async (type) => {
    const content = type === "csv" ? rows : workbookOf([{ rows, merges: [...merges, "C1:D1", "E1:F1"] }], type);
    expect(await readRules(content)).toMatchObject({
      asked: [],
      notes: [],
      lines: [`No parking / Quay: ${WEEK} 08:00-18:00; sat 08:00-13:00`],
    });
  });
});

describe("a sheet of rules gives the same result however it is saved", () => {
  /** `time`, `date` and `number` write a value as one program or locale does. */
  const sheet = ({ time, date, number = String, days = ["Mon–Fri", "Sat, Sun"] }) => [
    ["Name", "Rule", "Speed (km/h)", "Days", "From", "Until", "Start date", "End date", "Vehicles", "WKT"],
    ["Café Süd", "slow", number(10), days[0], time(7.5), time(9), date("2030-04-03"), date("2030-04-25"), "", plot(0)],
    ["Quay", "no riding", "", days[1], time(0), time(5), "", "", "bikes", plot(1)],
    ["Old town", "no parking", "", "", time(20), time(24), "", "", "", plot(2)],
  ];
  const inLocale = (locale, timeStyle = "short") => ({
    time: (hours) => new Date(hours * 3_600_000).toLocaleTimeString(locale, { timeStyle, timeZone: "UTC" }),
    date: (date) => new Date(date).toLocaleDateString(locale, { timeZone: "UTC" }),
    number: (value) => value.toLocaleString(locale, { minimumFractionDigits: 2 }),
  });
  const plain = sheet(inLocale("sv"));
  const inCells = (format, epoch = undefined) =>
    sheet({
      time: (hours) => timeCell(hours, format),
      date: (date) => dateCell(date, "m/d/yy", epoch),
      number: Number,
    });

  it.each([
    ["UTF-8", csvOf(plain)],
    ["a byte-order mark and CRLF", `\uFEFF${csvOf(plain, ",", "\r\n")}`],
    ["CR alone", csvOf(plain, ",", "\r")],
    ["Windows-1252", iconv.encode(csvOf(plain, ",", "\r\n"), "windows-1252")],
    ["UTF-16 with tabs", iconv.encode(csvOf(plain, "\t", "\r\n"), "utf-16le", { addBOM: true })],
    ["a sep= line", `sep=;\r\n${csvOf(plain, ";", "\r\n")}`],
    ["a title and empty rows", csvOf([["Rules", ""], [""], ...plain, ["", ""]])],
    ["American times and dates", csvOf(sheet(inLocale("en-US")))],
    ["American times with seconds", csvOf(sheet(inLocale("en-US", "medium")))],
    ["British times and dates", csvOf(sheet(inLocale("en-GB", "medium")))],
    ["German, with decimal commas", csvOf(sheet({ ...inLocale("de"), days: ["Mo–Fr", "Sa, So"] }), ";")],
    ["French", csvOf(sheet({ ...inLocale("fr"), days: ["lun.-ven.", "samedi et dimanche"] }), ";")],
    ["Dutch", csvOf(sheet({ ...inLocale("nl"), days: ["ma t/m vr", "za, zo"] }), ";")],
    ["Finnish", csvOf(sheet({ ...inLocale("fi"), days: ["ma-pe", "la, su"] }), ";")],
    ["xlsx with the 1904 calendar", workbookOf([{ rows: inCells("hh:mm", "1904-01-01") }], "xlsx", true)],
    ...BOOK_TYPES.flatMap((type) =>
      ["hh:mm", "h:mm", "h:mm AM/PM", "[h]:mm:ss"].map((format) => [
        `${type} with ${format} cells`,
        workbookOf([{ rows: inCells(format) }], type),
      ]),
    ),
  ])("%s", async (_, content) => {
    const { asked, lines } = await readRules(content);
    expect(asked).toEqual([]);
    expect(lines.toSorted()).toEqual([
      "No parking / Old town: 20:00-23:59",
      "No riding / Quay / bicycle: sat,sun 00:00-05:00",
      `Top speed 10 km/h / Café Süd / 2030-04-03 00:00..2030-04-26 00:00: ${WEEK} 07:30-09:00`,
    ]);
  });
});

describe("a GBFS file", () => {
  const geometry = {
    type: "Polygon",
    coordinates: [
      [
        [0, 0],
        [0.01, 0],
        [0, 0.01],
        [0, 0],
      ],
    ],
  };
  const noParking = { ride_allowed: false, ride_through_allowed: true };
  const zones = (properties = { rules: [noParking] }) => ({
    type: "FeatureCollection",
    features: [{ type: "Feature", geometry, properties: { name: "Quay", ...properties } }],
  });
  const read = (data) => readRules(JSON.stringify({ ttl: 60, data }));

  it.each([
    ["its collection in a list", { geofencing_zones: [zones()] }],
    ["a list of zones", { geofencing_zones: zones().features }],
    ["a language around it", { en: { geofencing_zones: zones() } }],
    ["no name for its collection", zones()],
    ["a rule that is in no list", { geofencing_zones: zones(noParking) }],
  ])("is known with %s", async (_, data) => {
    expect(await read(data)).toMatchObject({ asked: [], lines: ["No parking or trip starts / Quay: always"] });
  });

  it.each([
    { geofencing_zones: zones({}), rules: [noParking] },
    { geofencing_zones: { ...zones({}), global_rules: [noParking] } },
  ])("keeps its rules for elsewhere wherever they stand", async (data) => {
    expect((await read(data)).lines).toEqual(["No parking or trip starts / Surroundings of zones: always"]);
  });

  it("asks about a vehicle although every zone has ended", async () => {
    const ended = zones({ rules: [noParking], end: 1_600_000_000 });
    const { asked } = await read({
      geofencing_zones: ended,
      global_rules: [{ ...noParking, vehicle_type_ids: ["x1"] }],
    });
    expect(asked).toHaveLength(1);
  });

  it("lists what else stands beside its zones", async () => {
    const { notes } = await read({ geofencing_zones: zones(), fallback: [noParking] });
    expect(notes).toContain("The field “fallback” beside the zones was passed over.");
  });
});

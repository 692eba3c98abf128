import * as xlsx from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { ruleChoicesSchema } from "@/lib/imports/rules/choices";
import { prepareRulesJob } from "@/lib/imports/rules/prepare";
import { file } from "./map-files";

// Sheets of rules for tests, in the forms that spreadsheet programs save.

/** The nth of a row of small squares. */
export const plot = (n = 0) => {
  const [west, east] = [0, 0.002].map((offset) => (-77.05 + n * 0.004 + offset).toFixed(3));
  return `POLYGON((${west} 38.9,${east} 38.9,${east} 38.902,${west} 38.902,${west} 38.9))`;
};

/** Lines such as "Quay | no parking | Sat", each with a shape of its own after it. The first is the header. */
export const rowsOf = (...lines) =>
  lines.map((line, at) => [...line.split("|").map((cell) => cell.trim()), at === 0 ? "wkt" : plot(at - 1)]);

export const csvOf = (rows, separator = ",", newline = "\n") =>
  rows
    .map(
      (cells) =>
        cells
          .map((cell) => (/["\n]/.test(cell) || cell.includes(separator) ? `"${cell.replaceAll('"', '""')}"` : cell))
          .join(separator) + newline,
    )
    .join("");

/** Real time and date cells. */
export const timeCell = (hours, z = "hh:mm") => ({ t: "n", v: hours / 24, z });
export const dateCell = (date, z = "m/d/yy", epoch = "1899-12-30") => ({
  t: "n",
  v: (Date.parse(date) - Date.parse(epoch)) / 86_400_000,
  z,
});

/** SheetJS writes neither hidden sheets nor hidden rows into OpenDocument, so they are added as LibreOffice writes them. */
function hideInOds(bytes, sheets) {
  const files = unzipSync(bytes);
  const [head, ...tables] = strFromU8(files["content.xml"]).split("<table:table ");
  const style =
    '<style:style style:name="unseen" style:family="table"><style:table-properties table:display="false"/></style:style>';
  const changed = tables.map((table, place) => {
    const { isHidden, hiddenRows = [] } = sheets[place];
    let row = 0;
    return table
      .replace(/table:style-name="ta1"/, (own) => (isHidden ? 'table:style-name="unseen"' : own))
      .replace(/<table:table-row/g, (tag) => (hiddenRows.includes(++row) ? `${tag} table:visibility="filter"` : tag));
  });
  const content = [head.replace("</office:automatic-styles>", `${style}$&`), ...changed].join("<table:table ");
  return zipSync({ ...files, "content.xml": strToU8(content) }, { level: 0 });
}

/** Nor does it write hidden rows into xls, so each gets a Row record ([MS-XLS] 2.4.221) after its sheet's Dimensions. */
function hideInXls(bytes, sheets) {
  const BOF = 0x809;
  const BOUND_SHEET = 0x85;
  const DIMENSIONS = 0x200;
  const ROW = 0x208;
  const IS_HIDDEN = 0x20;
  const container = xlsx.CFB.read(bytes, { type: "buffer" });
  const stream = Buffer.from(xlsx.CFB.find(container, "Workbook").content);
  const records = [];
  let place = 0;
  for (let at = 0; at < stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    records.push(stream.subarray(at, at + 4 + stream.readUInt16LE(at + 2)));
    if (stream.readUInt16LE(at) !== DIMENSIONS) continue;
    for (const number of sheets[place++].hiddenRows ?? [])
      records.push(Buffer.from(Uint16Array.of(ROW, 16, number - 1, 0, 0, 255, 0, 0, 0x100 | IS_HIDDEN, 15).buffer));
  }
  // The workbook lists where each sheet starts.
  const entries = records.filter((record) => record.readUInt16LE(0) === BOUND_SHEET);
  let offset = 0;
  for (const record of records) {
    if (offset > 0 && record.readUInt16LE(0) === BOF) entries.shift().writeUInt32LE(offset, 4);
    offset += record.length;
  }
  xlsx.CFB.utils.cfb_add(container, "/Workbook", Buffer.concat(records));
  return xlsx.CFB.write(container, { type: "buffer" });
}

/** Each sheet is `{name, rows, merges: ["A1:A2"], isHidden, hiddenRows: [3]}`. */
export function workbookOf(sheets, bookType = "xlsx", date1904 = false) {
  const book = xlsx.utils.book_new();
  for (const { name = "Rules", rows, merges = [], hiddenRows = [] } of sheets) {
    const sheet = xlsx.utils.aoa_to_sheet(rows.map((cells) => cells.map((cell) => (cell === "" ? undefined : cell))));
    sheet["!merges"] = merges.map(xlsx.utils.decode_range);
    sheet["!rows"] = rows.map((_, at) => ({ hidden: hiddenRows.includes(at + 1) }));
    xlsx.utils.book_append_sheet(book, sheet, name);
  }
  book.Workbook = { WBProps: { date1904 }, Sheets: sheets.map(({ isHidden }) => ({ Hidden: isHidden ? 1 : 0 })) };
  const bytes = xlsx.write(book, { type: "buffer", bookType });
  if (bookType === "xls") return hideInXls(bytes, sheets);
  return bookType === "ods" ? hideInOds(bytes, sheets) : bytes;
}

const onClock = (time) => time && new Date(time).toLocaleString("sv", { timeZone: "Europe/Berlin" }).slice(0, 16);

/** What an import in Berlin on 1 January 2030 makes of a file: each policy as a line, with its MDS rules after a colon. */
export async function readRules(content, choices = {}) {
  const job = {
    files: [file(Array.isArray(content) ? csvOf(content) : content)],
    choices: ruleChoicesSchema.parse(choices),
    boundaries: new Map(),
    from: Date.parse("2030-01-01T12:00Z"),
    timeZone: "Europe/Berlin",
  };
  const { policies, incoming, questions, notes, sheet } = await prepareRulesJob(job, () => {});
  const whenOf = ({ days = [], start_time, end_time }) =>
    [days.join(), (start_time || end_time) && [start_time, end_time].map((time) => time?.slice(0, 5)).join("-")]
      .filter(Boolean)
      .join(" ") || "always";
  const lines = policies.map(({ label, rules, start, end, vehicleTypes }) => {
    const zones = rules.at(-1).geographies.map((id) => incoming.get(id).name);
    const dates = (start || end) && `${onClock(start) ?? ""}..${onClock(end) ?? ""}`;
    return `${[label, zones.join("+"), vehicleTypes?.join(), dates].filter(Boolean).join(" / ")}: ${rules.map(whenOf).join("; ")}`;
  });
  return {
    lines,
    sheet,
    zones: [...incoming.values()].map(({ name }) => name),
    asked: questions.map(({ about, message, details }) => `${about}: ${details.join(" | ") || message}`),
    notes: notes.map(({ feature, message }) => (feature ? `${feature}: ${message}` : message)),
  };
}

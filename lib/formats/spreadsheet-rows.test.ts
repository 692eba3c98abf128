import Papa from "papaparse";
import { expect, test } from "vitest";
import { spreadsheetCell, spreadsheetRows } from "./spreadsheet-rows";

test.each(["=1+1", " @SUM(A1)", "＝1+1", "－2+3", "Bay;=1+1", "Bay\t=1+1"])(
  "%j starts no formula, whichever separator a spreadsheet splits at",
  (text) => {
    for (const line of [spreadsheetRows([[text]]).trimEnd(), spreadsheetCell(text)]) {
      for (const delimiter of [",", ";", "\t"]) {
        expect(Papa.parse(line, { delimiter }).data).toEqual([[text.startsWith("Bay") ? text : `'${text}`]]);
      }
    }
  },
);

test("a negative number stays a number", () => {
  expect([spreadsheetRows([[-77.03]]), spreadsheetCell("-77.03")]).toEqual(["-77.03\r\n", "-77.03"]);
});

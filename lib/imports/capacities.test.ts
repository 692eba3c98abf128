import { expect, it } from "vitest";
import { readCapacities } from "./capacities";

const read = (values, decimalMark = undefined) => [
  ...readCapacities(
    values.map((spaces, at) => ({ label: `Row ${at + 2}`, properties: { Spaces: spaces } })),
    { capacityField: "spaces", decimalMark },
  ).values(),
];

it.each([
  [
    ["2.000", "350"],
    [2000, 350],
  ],
  [
    ["2,000", "", "350"],
    [2000, 350],
  ],
  [
    ["2.000", "1.250"],
    [2000, 1250],
  ],
  [
    ["1 200", "1'200", 1200],
    [1200, 1200, 1200],
  ],
  [
    ["12.0", "8.000"],
    [12, 8],
  ],
  [
    ["2.000,00", "350,00"],
    [2000, 350],
  ],
])("reads the capacities %j whole", (values, capacities) => expect(read(values)).toEqual(capacities));

it("asks where the column does not show what its mark is", () => {
  expect(() => read(["2.000", "3.000"])).toThrow("“2.000”, where the dot may mark thousands or decimals");
  expect([read(["2.000"], ","), read(["2.000"], ".")]).toEqual([[2000], [2]]);
});

it.each(["12 bikes", "2.5", "-3", "10-12", 2.125])("refuses the capacity %j", (value) => {
  expect(() => read([value])).toThrow(`Row 2 has “${value}”`);
});

import fc from "fast-check";

const ODD_TEXTS = [
  ...["", " ", "\0", "a\0b", "\ud800", "🛴", "\r\nX: y", "%", "%00", "%ff", "..", "'\"<\\", "$&", "x".repeat(3000)],
  ...["__proto__", "constructor", "toString", "null", "true", "NaN", "Infinity", "-1", "0", "1.5", "1e400", "0x10"],
  ...["2147483648", "999999999999999", "9".repeat(30), "1-99999999999", "2027-02-30", "EPSG:0", "ENOSPC", "//", "a,b"],
  "00000000-0000-0000-0000-000000000000",
  "0B0E7F0A-52F1-4C0E-9D43-6F1D1C2A7B11",
];
const ODD_NUMBERS = [0, -1, 0.5, 181, -91, 1e-320, 2 ** 31, 8.64e15 + 1, 2 ** 53, -(2 ** 63), 1e308];
const ODD_SHAPES = [null, true, false, [], {}, [null], [[]], [{}], { toString: 1 }, { length: 1e9 }];

/** Text that some parser, column or header is known to choke on, or one of `known`: real ids in the wrong place. */
export const oddText = (known) =>
  fc.oneof({ arbitrary: fc.constantFrom(...ODD_TEXTS), weight: 4 }, fc.constantFrom(...known), fc.string());

const oddValue = (known) =>
  fc.oneof(oddText(known), oddText(known), fc.constantFrom(...ODD_NUMBERS), fc.constantFrom(...ODD_SHAPES));

/** Percent-encoded, but for what is meant to be a broken escape. */
export const inAddress = (text) => (text.startsWith("%") ? text : encodeURIComponent(text.toWellFormed()));

/** Bodies that are not the JSON that any route wants. */
export const brokenBody = fc.oneof(
  fc.constantFrom(
    "",
    "{",
    "null",
    "[]",
    "7",
    '"a"',
    "[1e999]",
    '{"__proto__":{"a":1}}',
    "[".repeat(5000),
    "a=%&b",
    "\n",
  ),
  fc.uint8Array({ maxLength: 40 }),
  fc.json({ maxDepth: 2 }),
);

/** A change to make with `damage`. */
export const flaw = (known) =>
  fc.record({
    way: fc.array(fc.nat(9999), { minLength: 9, maxLength: 9 }),
    how: fc.constantFrom("replace", "replace", "replace", "replace", "remove", "repeat", "rename"),
    value: oddValue(known),
  });

/** A copy of `json` with one flaw in it. Each field of an object is as likely as another, however much it holds. */
export function damage(json, { way: [step, ...way], how, value }) {
  const entries = Object.entries(json);
  const index = step % entries.length;
  const [key, old] = entries[index];
  const goesDeeper = old && typeof old === "object" && Object.keys(old).length > 0 && way.length > 0 && step < 8500;
  const changed = {
    replace: [[key, value]],
    remove: [],
    repeat: [[key, Array.isArray(old) ? [...old, ...old] : [old, old]]],
    rename: [[typeof value === "string" ? value : "", old]],
  }[how];
  entries.splice(index, 1, ...(goesDeeper ? [[key, damage(old, { way, how, value })]] : changed));
  return Array.isArray(json) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

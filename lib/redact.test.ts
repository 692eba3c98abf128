import { expect, test } from "vitest";
import { redactAddresses, redactText } from "./redact";

test.each([
  ["Wrong key s3cr3t+key, twice: s3cr3t+key.", "Wrong key …, twice: …."],
  ["It has a mistake at “s3cr3t+k…”", "It has a mistake at “…"],
  ["Refused ?key=s3cr3t%2Bkey", "Refused ?key=…"],
  ["Wrong PIN 1234", "Wrong PIN …"],
  ["Too many requests", "Too many requests"],
])("a server's words %j are shown as %j", (words, shown) => {
  expect(redactText(words, ["s3cr3t+key", "1234", ""])).toBe(shown);
});

test("addresses lose their password and query at any depth, and other text keeps its question", () => {
  const value = { tiles: [{ url: "https://me:word@tiles.example/{z}/{x}/{y}?key=1" }], note: "Why? Ask me@city.gov" };
  expect(redactAddresses(value)).toEqual({ ...value, tiles: [{ url: "https://tiles.example/{z}/{x}/{y}?…" }] });
});

import { expect, test } from "vitest";
import { FIXED_WORDS } from "@/lib/words/messages";
import { basisLabel } from "./basis-label";

const edition = { title: "New edition of Parking bays", documents: [] };

test.each([
  [[edition], "Decided in"],
  [[{ ...edition, reference: "Ord. 26-114" }, edition], "Legal basis"],
  [[{ ...edition, documents: [{ title: "Order" }] }], "Legal basis"],
  [[], "Legal basis"],
])("decisions are a legal basis only with a reference or a document: %j", (citations, label) => {
  expect(basisLabel(citations, FIXED_WORDS)).toBe(label);
});

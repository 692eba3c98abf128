import { expect, test } from "vitest";
import { reviewItems } from "./review-items";

const draft = (name, updatedAt, prevIds = [], stage = "review") => ({ name, updatedAt, prevIds, stage });
const namesOf = (...drafts) => reviewItems(drafts).map((group) => group.map(({ name }) => name).join(""));

test("the longest wait comes first, and a draft that was not submitted is left out", () => {
  expect(namesOf(draft("b", 2), draft("x", 0, [], "draft"), draft("a", 1))).toEqual(["a", "b"]);
});

test("drafts submitted at once, or replacing the same zone, are decided together", () => {
  expect(namesOf(draft("a", 1), draft("b", 1), draft("c", 2, ["old"]), draft("d", 3), draft("e", 4, ["old"]))).toEqual([
    "ab",
    "ce",
    "d",
  ]);
});

test("a draft that replaces two zones joins the groups of both", () => {
  expect(namesOf(draft("a", 1, ["x"]), draft("b", 2, ["y"]), draft("c", 3, ["x", "y"]))).toEqual(["abc"]);
});

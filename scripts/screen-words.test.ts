import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseAst } from "vitest/node";
import { inScreenWords } from "@/lib/words/screen-words";

/** Only developers, operators and providers' engineers read these. */
const FOR_DEVELOPERS = [
  /^app\/\((mds\)|public\)\/developers)\//,
  /^components\/developers\//,
  /^lib\/(backup|cli|db|feeds|gis|ledger|openapi|sample)\//,
  /^lib\/(notices\/links|policies\/read-as-mds)\.ts$/,
  // The fields of an MDS policy file, and the text that is published in one.
  /^lib\/(mds\/policy\/(ending|field-reader|read|schema)|policies\/import-one)\.ts$/,
];
/** Answers of the API that no screen shows as they are, and the key of a cache. */
const NOT_ON_SCREENS = [
  "lib/access/actor.ts: A provider's token cannot write or publish policies.",
  "lib/changes/read-history.ts: A private policy, for certain providers only",
  "lib/policies/catalog.ts: policy catalog",
];
/** The API keeps the words of its refusals, and the screens show them through `inScreenWords`. */
const REFUSING = ["Refusal", "badField", "permitReach"];

const MDS_NOUN = /(?<![\w/.:-])(polic(y|ies)|geograph(y|ies))(?![\w/-]|[.:]\w)/i;
const FORMAT_NAME = /MDS (policy file|geographies)/g;
const saysMdsNoun = (text) => MDS_NOUN.test(text.replace(FORMAT_NAME, ""));

/** The texts under a node of the syntax tree. A lone word in lower case is a key, unless it is counted or is JSX. */
function textsIn(node, caller = "") {
  if (typeof node !== "object" || node === null) return [];
  if (node.type === "JSXText") return [node.value];
  const text = node.type === "TemplateLiteral" ? node.quasis.map(({ value }) => value.raw).join("…") : node.value;
  const isProse = typeof text === "string" && (/ |^[A-Z]/.test(text) || caller === "formatCount");
  const callee = node.callee && (node.callee.name ?? node.callee.property?.name);
  // Tables are named in a capital letter.
  if (callee === "insert") return [];
  const below = Object.values(node).flatMap((child) => textsIn(child, callee ?? caller));
  if (!isProse) return below;
  return [REFUSING.includes(caller) ? inScreenWords(text) : text, ...below];
}

test("screens and their messages say rule and zone, and never policy or geography", () => {
  const found = ["app", "components", "lib"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file) && !FOR_DEVELOPERS.some((pattern) => pattern.test(file)))
    .flatMap((file) => {
      const tree = parseAst(readFileSync(file, "utf8"), { lang: file.endsWith("x") ? "tsx" : "ts" });
      return textsIn(tree)
        .filter(saysMdsNoun)
        .map((text) => `${file}: ${text.trim()}`);
    });
  expect(found.filter((line) => !NOT_ON_SCREENS.includes(line))).toEqual([]);
});

test.each([
  ["en", /polic(y|ies)|geograph/i],
  ["es", /política|geografía/i],
  ["fr", /politique|géographie/i],
  ["de", /Regelung|Richtlinie|Geogra(f|ph)ie/i],
])("the public pages in %s have one word for a rule, and one for a zone", (language, otherWords) => {
  const found = [];
  JSON.parse(readFileSync(`messages/${language}.json`, "utf8"), (key, value) => {
    // The name of this MDS event is part of published descriptions.
    if (typeof value !== "string" || key === "changed_geographies") return value;
    if (otherWords.test(value.replace(/\{\w+\}/g, ""))) found.push(value);
    return value;
  });
  expect(found).toEqual([]);
});

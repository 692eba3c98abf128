import { isRecord, tryJson } from "@/lib/json";
import { LIMITS } from "@/lib/limits";
import { messageOf, type Refusal } from "@/lib/refusal";
import { exceedsNesting } from "./nesting";
import { lineAt } from "./text";
import type { Note } from "./types";
import { cutShort, excerpt, unreadable } from "./values";

/** Stands for a line that could not be parsed, in a file with one document on each line. */
export class DamagedLine {
  constructor(readonly line: number) {}
}

const RECORD_SEPARATOR = "\x1E";
const STRING_OR_SLIP = /"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)|(,)(?=\s*[\]}])/g;

/** Pasted JSON comes in a Markdown fence or under a comment, and web maps keep theirs in a script's variable or call. */
export function withoutWrapping(text: string): string {
  const opening =
    /^(?:\s*(?:(?:```|\/\/|#)[^\r\n]*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/|(?:var|let|const) \w+ ?=|[\w$.]+\((?=\s*(?:\{|\[\s*\{))))+/.exec(
      text.slice(0, 4000),
    )?.[0];
  if (!opening) return text;
  const ending = /(\)?;|\)|```)\s*$/.exec(text.slice(-100))?.[0] ?? "";
  // The line breaks stay, so that a mistake is reported on its own line.
  return opening.replace(/[^\r\n]/g, "") + text.slice(opening.length, text.length - ending.length);
}

export function looksLikeJson(text: string): boolean {
  return /^\s*("[[{](\\[nrt]|[\s{])*\\"|\{\s*(["'“}]|$)|\{\s*\w+\s*:|\[\s*([[{\]"\d-]|$))/.test(
    text.slice(0, 4000).replace(RECORD_SEPARATOR, ""),
  );
}

function checkNesting(name: string, text: string): void {
  if (!exceedsNesting(text)) return;
  throw unreadable(name, `is nested more than ${LIMITS.jsonDepth} levels deep, which is the limit.`);
}

function parseLines(name: string, text: string): unknown[] | undefined {
  const parseLine = (line: string): unknown => {
    checkNesting(name, line);
    return tryJson(line.trim().replace(/,$/, ""));
  };
  const lines = text.replaceAll(RECORD_SEPARATOR, "").split(/\r\n?|\n/);
  const filled = lines.filter((line) => line.trim());
  const isDocument = (line: string | undefined): boolean => line !== undefined && isRecord(parseLine(line));
  // A collection with one feature on each line opens with an unfinished line too, but that line ends in a bracket.
  const damagedFirst = !/[[{]\s*$|"features"/.test(filled[0] ?? "") && filled[0]?.trim()[0] === "{";
  if (!isDocument(filled[0]) && !(damagedFirst && isDocument(filled[1]))) return undefined;
  return lines.flatMap((line, index) => (line.trim() ? [parseLine(line) ?? new DamagedLine(index + 1)] : []));
}

/** V8 gives either an offset, or the ten characters on each side of the mistake. */
function positionOf(text: string, message: string): number {
  const [, cut, around] = /^Unexpected token '.+?', (\.{3})?"(.*)"(?:\.{3})? is not valid JSON$/s.exec(message) ?? [];
  if (around) return cut ? text.indexOf(around) + 10 : Math.max(around.length - 10, 0);
  return Number(/position (\d+)/.exec(message)?.[1] ?? Number.NaN);
}

function syntaxRefusal(name: string, text: string, error: unknown): Refusal {
  const position = positionOf(text, messageOf(error));
  const atEnd = position >= text.trimEnd().length || /end of JSON/.test(messageOf(error));
  if (atEnd) return cutShort(name, "JSON");
  const place = Number.isNaN(position)
    ? excerpt(messageOf(error), 90)
    : `line ${lineAt(text, position)} has a mistake at “${excerpt(text.slice(position), 30)}”`;
  return unreadable(name, `is not valid JSON: ${place}.`);
}

/** One JSON document, or an array of them when the file has one on each line. */
export function parseJson(name: string, text: string, note: (note: Note) => void): unknown {
  const json = parseDocument(name, text, note);
  // JSON that was encoded twice is a string, which ASP.NET and AWS put in a member of its own.
  const inner = isRecord(json) ? (json.d ?? json.body ?? json.data) : json;
  return typeof inner === "string" && looksLikeJson(inner) ? parseJson(name, inner, note) : json;
}

function parseDocument(name: string, text: string, note: (note: Note) => void): unknown {
  const firstLine = /^\s*.*/.exec(text.slice(0, 2_000_000))?.[0] ?? "";
  // Damage to some lines of a sequence leaves brackets open, which must not add up to a refusal.
  if (/^\W*\{.*\},?\s*$/.test(firstLine) && text.slice(firstLine.length).trim()) {
    const lines = parseLines(name, text);
    if (lines) return lines;
  }
  checkNesting(name, text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const lines = parseLines(name, text);
    if (lines) return lines;
    const mended = tryJson(
      text.replace(STRING_OR_SLIP, (whole, number, comma) => (number ? "null" : comma ? "" : whole)),
    );
    if (mended === undefined) throw syntaxRefusal(name, text, error);
    note({
      kind: "info",
      message: `${name} is not strict JSON: NaN was read as empty, and stray commas were ignored.`,
    });
    return mended;
  }
}

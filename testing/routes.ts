import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const APP = path.join(import.meta.dirname, "../app");
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

function exportedMethods(source) {
  const names = [...source.matchAll(/^export (?:const |async function |function )?(\{[^}]*\}|\w+)/gm)].join(" ");
  return METHODS.filter((method) => new RegExp(`\\b${method}\\b`).test(names));
}

/**
 * Every address under app/, read from its files: `{pattern: "/api/people/[id]", kind, methods}`.
 * `kind` is "page", "mds" or "route". An MDS address exports every method, and its Allow header names those it takes.
 */
export function listRoutes() {
  return readdirSync(APP, { recursive: true })
    .filter((file) => /^(route|page)\.[jt]sx?$/.test(path.basename(file)))
    .map((file) => {
      const folders = file.split(path.sep).slice(0, -1);
      const pattern = `/${folders.filter((folder) => !folder.startsWith("(")).join("/")}`;
      if (path.basename(file).startsWith("page")) return { pattern, kind: "page", methods: ["GET"] };
      const source = readFileSync(path.join(APP, file), "utf8");
      const methods = exportedMethods(source);
      if (methods.length === 0) throw new Error(`No exported method was found in app/${file}.`);
      return { pattern, kind: source.includes("mdsRoute(") ? "mds" : "route", methods };
    })
    .sort((a, b) => a.pattern.localeCompare(b.pattern, "en"));
}

/** An address of a pattern, with `value` for each of its parameters. */
export const addressOf = (pattern, value) => pattern.replace(/\[+[^\]]+\]+/g, () => value);

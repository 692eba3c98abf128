import { hexWkbKind } from "../hex-wkb";
import { layersByCrs, shapeFeature } from "../layers";
import type { Reader } from "../types";
import { WKT_OPENING } from "../wkt";

const unquoted = (line: string): string => line.replace(/^\s*"|"\s*$/g, "");

export const wktReader: Reader = {
  format: "wkt",
  label: "WKT",
  recognises(source) {
    const opening = unquoted(source.text()?.slice(0, 2000) ?? "");
    return WKT_OPENING.test(opening) || (hexWkbKind(opening) !== undefined && !/[,;\t|]/.test(opening));
  },
  read(source) {
    // A geometry may run over many lines; a keyword starts the next one, except inside a collection.
    const entries: { line: number; text: string; inCollection: boolean; open: number }[] = [];
    for (const [index, raw] of (source.text() ?? "").split(/\r\n?|\n/).entries()) {
      const line = unquoted(raw);
      if (!line.trim()) continue;
      const last = entries.at(-1);
      const open = line.split("(").length - line.split(")").length;
      const unfinished = last && (last.open > 0 || !/\)|EMPTY/i.test(last.text)) && !hexWkbKind(last.text);
      if (last && unfinished && (last.inCollection || !/^\s*[a-z]{4}/i.test(line))) {
        last.text += ` ${line}`;
        last.open += open;
      } else
        entries.push({
          line: index + 1,
          text: line,
          inCollection: /GEOMETRYCOLLECTION|CURVE|SURFACE/i.test(line),
          open,
        });
    }
    return layersByCrs(
      source.stem,
      entries.map(({ line, text }) => shapeFeature(`Line ${line}`, {}, text.trim())),
    );
  },
};

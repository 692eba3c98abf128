import { strFromU8, unzipSync } from "fflate";
import { Parser } from "htmlparser2";

/** What a workbook hides of one sheet. */
export interface Hidden {
  isHidden: boolean;
  /** By their indexes. */
  rows: Set<number>;
}

/** For each sheet of an OpenDocument workbook, in order. SheetJS reads neither hidden sheets nor hidden rows from it. */
export function hiddenInOds(bytes: Uint8Array, mostRows: number): Hidden[] {
  const { "content.xml": content } = unzipSync(bytes, { filter: ({ name }) => name === "content.xml" });
  const hiddenStyles = new Set<string | undefined>();
  const sheets: Hidden[] = [];
  let style: string | undefined;
  let row = 0;
  const onopentag = (tag: string, attributes: Record<string, string>): void => {
    if (tag === "style:style") style = attributes["style:name"];
    if (tag === "style:table-properties" && attributes["table:display"] === "false") hiddenStyles.add(style);
    if (tag === "table:table") {
      sheets.push({ isHidden: hiddenStyles.has(attributes["table:style-name"]), rows: new Set() });
      row = 0;
    }
    if (tag !== "table:table-row") return;
    const next = row + (Number(attributes["table:number-rows-repeated"]) || 1);
    const isShown = (attributes["table:visibility"] ?? "visible") === "visible";
    if (!isShown) for (let at = row; at < Math.min(next, mostRows); at++) sheets.at(-1)?.rows.add(at);
    row = next;
  };
  new Parser({ onopentag }, { xmlMode: true }).end(content && strFromU8(content));
  return sheets;
}

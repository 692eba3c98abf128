import type { ReactNode } from "react";
import type { Basemap } from "@/components/ui/agency";
import { formatDateTime } from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";
import type { TimeZone } from "@/lib/words/time-zones";
import type { Units } from "@/lib/words/units";
import { SheetFoot } from "./sheet-foot";

/** Whose document it is, when it was made and from what, and how it is to be set. */
export interface Imprint {
  agencyName: string;
  words: Words;
  timeZone: TimeZone;
  units: Units;
  now: number;
  ledger: { sequence: number; hash: string };
  isSample: boolean;
  /** The one that the reader chose to have behind the maps. */
  basemap?: Basemap;
}

/** When it was made, and the ledger's head then. */
export function imprintWords({ words, timeZone, now, ledger }: Imprint): string {
  const date = formatDateTime(now, timeZone, words);
  return words.t("documents.imprint", { date, sequence: String(ledger.sequence), hash: ledger.hash });
}

/** A page that is torn out still says what it is from. */
export function DocumentFoot({ imprint, title }: { imprint: Imprint; title: string }): ReactNode {
  const { agencyName, isSample, words } = imprint;
  const source = [isSample && words.t("shell.sample"), agencyName, title].filter(Boolean).join(" · ");
  return <SheetFoot text={`${source}\n${imprintWords(imprint)}`} />;
}

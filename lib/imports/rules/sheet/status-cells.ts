import { plain } from "@/lib/words/read";
import { isMark, isRefusingMark } from "./cells";

// Whether a row's rule is in force. It is only noticed, so that its column is asked about.

const STATUS_HEADING = /^(status|statut|stato|lifecycle)$/;
const IN_FORCE =
  /^((is |currently )?(active|enabled|enforced|in (force|effect|use))|current|live|valid|effective|adopted|approved|enacted|published|existing|permanent|final|ok|aktiv|gultig|in kraft|acti(f|ef|v[ao])|attiv[ao]|en vigueur|vigente)$/;
const NOT_IN_FORCE =
  /^(is )?(repealed|revoked|rescinded|inactive|expired|lapsed|superseded|withdrawn|suspended|cancell?ed|rejected|retired|removed|deleted|archived|obsolete|proposed|planned|pending( approval)?|draft|(under|in) (review|consultation)|(not|not yet|no longer) (active|approved|adopted|in (force|effect|use))|aufgehoben|inaktiv|geplant|entwurf|abrogee?|inacti(f|ef|v[ao])|derogad[ao]|propuest[ao]|abrogat[ao]|vervallen|ingetrokken)( (in|on|by|since) .*|[^\p{L}]*)$/u;

/** Whether a column, by the words of its heading and its values, may say that some rows do not hold. */
export function doubtsForce(words: string[], cells: string[]): boolean {
  const heading = words.join(" ");
  if (IN_FORCE.test(heading) && cells.some(isRefusingMark)) return true;
  if (NOT_IN_FORCE.test(heading) && cells.some(isMark)) return true;
  const values = cells.map((cell) => plain(cell.slice(0, 100)));
  if (words.some((word) => STATUS_HEADING.test(word)))
    return values.some((value) => !IN_FORCE.test(value) && !isMark(value));
  return values.some((value) => NOT_IN_FORCE.test(value));
}

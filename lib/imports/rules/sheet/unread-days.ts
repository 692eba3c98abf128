import { plain } from "@/lib/words/read";
import { readDays } from "@/lib/words/read-days";

// Days and times that no reader understands. They are only noticed, so that their column is asked about.

/** As on a timetable: MWF, SaSu. */
const RUN_TOGETHER = /^(?=.{3})(Mo?)?(Tu?)?(We?)?(Th|R)?(Fr?)?(Sa)?(Su)?$/;
/** As databases keep them: "6,7", 1111100, YYYYYNN, MTWTF--. */
const DAY_NUMBERS = /^([0-7]([,;|] ?[0-7]){2,6}|6[,;|] ?[07]|[01]{7}|[YN]{7}|[MTWFS_.-]{7})$/;
const CONDITION =
  /\b(except|excluding|exempt\w*|unless|during|whil(e|st)|when(ever)?|if|only|(does |do )?not appl\w+|ausser|ausgenommen|nur|wahrend|sauf|uniquement|excepto|salvo|eccetto|tranne|behalve|alleen|exceto)\b/;
const KIND_OF_DAY =
  /\b((school|work(ing)?|business|market|match|game|event) ?days?|(public |bank |school )?hol(iday)?s|term[- ]time|(werk|schul|feier|markt)tag(s|en?)?|jours (ouvrables|ouvres|feries)|(dias )?(laborables|festivos|lectivos)|(giorni )?(feriali|festivi))\b/g;
const PART_OF_DAY =
  /\b(overnight|night(s|ly|[- ]?time)?|day[- ]?time|mornings?|afternoons?|evenings?|sunrise|sunset|dusk|dawn|dark|(rush|peak|school) hours?|nachts|abends|(vor|nach)mittags|(?<=\w )[ap]m)\b/g;
const SEASON =
  /\b((summer|winter|spring|autumn|fall)s?( ?(time|months|season))?|(high|low|peak|off|tourist|beach)[- ]season|seasonal(ly)?|(im )?(sommer|fruhling|herbst)|(en )?(ete|hiver|printemps|automne|verano|invierno)|inverno|verao|zomer)\b/g;
const JOINING = /\b(only|at|on|in|the|during|after|before|from|to|until|till|and|except|not|nur|und)\b|[^\p{L}\d]+/gu;

/** Whether a cell says nothing but such words, and perhaps days of the week. "Sunset Boulevard" says more. */
function saysOnly(phrases: RegExp, cell: string): boolean {
  const written = plain(cell.slice(0, 100));
  if (written.search(phrases) < 0) return false;
  const rest = written
    .replace(phrases, "")
    .replace(KIND_OF_DAY, "")
    .replace(PART_OF_DAY, "")
    .replace(JOINING, " ")
    .trim();
  return rest === "" || readDays(rest).kind !== "fault";
}

/** "School days", "Sat & hols", "MWF", "1111100". */
export const namesKindOfDay = (cell: string): boolean =>
  RUN_TOGETHER.test(cell) || DAY_NUMBERS.test(cell) || saysOnly(KIND_OF_DAY, cell);

/** "Except permit holders", "when flooded". */
export const setsCondition = (cell: string): boolean => CONDITION.test(plain(cell.slice(0, 1000)));

/** "Summer", "winter months only". */
export const namesSeason = (cell: string): boolean => saysOnly(SEASON, cell);

/** "Overnight", "sunset to sunrise", "Sat mornings". */
export const namesPartOfDay = (cell: string): boolean => saysOnly(PART_OF_DAY, cell);

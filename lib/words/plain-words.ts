import { messageOf } from "@/lib/refusal";
import { fieldWords } from "./screen-words";
import { capitalised } from "./text";

// A refusal names fields and ids for programs. A screen says the same in the words of its forms.

/** The fields that a form calls something other than their name with spaces in it. */
const LABELS: Record<string, string> = {
  start_date: "start",
  startsAt: "start",
  effective_date: "date on which it takes effect",
  timestamp: "date",
  at: "date",
  end_date: "end",
  endsAt: "end",
  expiresAt: "expiry",
  retire_date: "retirement",
  closes_at: "last day for comments",
  start_time: "start time",
  end_time: "end time",
  all_dates: "choice of all dates",
  prev_policies: "rule that it replaces",
  prev_geographies: "zone that it replaces",
  geographies: "list of zones",
  geography_id: "zone",
  geography_json: "shape",
  geography_type: "type",
  geometry: "shape",
  toleranceMetres: "tolerance",
  rules: "list of rules",
  boundaryId: "boundary",
  provider_ids: "list of providers",
  providerId: "provider",
  mode_id: "mode",
  mode_ids: "list of modes",
  rate_amount: "amount",
  agency_key: "key",
  agency_name: "name",
  mdsId: "MDS ID",
  url: "address",
  crs: "coordinate system",
  groupField: "column to group by",
  current: "present password",
  body: "request",
  ids: "selection",
};

const UUID = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";
const PATH = /^([a-z]\w*(?:\.\w+)*): (.+)$/s;
const GOES_ON_FROM_ITS_FIELD =
  /^(must|is|are|can|cannot|could|has|holds|needs|does|differs|never|names|nests|already) /;
const FROM_ZOD = /^(Too small|Too big|Invalid|Unrecognized)\b/;

function labelOf(field: string): string {
  return Object.hasOwn(LABELS, field) ? (LABELS[field] as string) : fieldWords(field);
}

/** A sentence with no ids or names of fields in it. What stands in quotation marks is someone's own text, and stays. */
export function withoutCodes(text: string): string {
  return text
    .replace(new RegExp(`^No (.+) ha(?:s|ve) the id ${UUID}\\.$`), "The $1 cannot be found any more.")
    .replace(new RegExp(`“[^”]*”|"[^"]*"| \\(${UUID}\\)|, and none has the id ${UUID}`, "g"), (found) =>
      /^[“"]/.test(found) ? found : "",
    )
    .replace(/“[^”]*”|"[^"]*"|(?<![\w./=?&-])[a-z]+(?:_[a-z]+)+\b/g, (found) =>
      Object.hasOwn(LABELS, found) ? `the ${labelOf(found)}` : found,
    );
}

/** "zones.shp: …" and "maps.example.gov: …" start with a name, and no field. */
function fieldOf(path: string): string | undefined {
  const steps = path.split(".");
  const names = steps.filter((step) => !/^\d+$/.test(step));
  const isPath = steps.length === 1 || names.length < steps.length || names.some((name) => Object.hasOwn(LABELS, name));
  if (!isPath) return undefined;
  return names.includes("geography_json") ? "geography_json" : names.at(-1);
}

/** "end_date: must be after it starts" becomes "The end must be after it starts." */
export function inPlainWords(error: unknown): string {
  const line = messageOf(error);
  const [, path = "", problem = ""] = PATH.exec(line) ?? [];
  const field = path && fieldOf(path);
  if (!field) return withoutCodes(line);
  let sentence = capitalised(withoutCodes(problem));
  if (GOES_ON_FROM_ITS_FIELD.test(problem)) sentence = `The ${labelOf(field)} ${withoutCodes(problem)}`;
  else if (FROM_ZOD.test(problem)) sentence = `Check the ${labelOf(field)}. ${problem}`;
  return /[.?)]$/.test(sentence) ? sentence : `${sentence}.`;
}

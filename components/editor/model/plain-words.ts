/** A refusal as a sentence: "radius: must be…" becomes "The radius must be…". */
export function inPlainWords(error: unknown): string {
  const message = (error instanceof Error ? error.message : String(error))
    .replace(/^(\w+): (?=must|could|is )/, "The $1 ")
    .replace(/^[\w.]*(?:geometry|geography_json|radius)[\w.]*: (?=longitude|latitude|the )/, "")
    .replace("geography_json.", "")
    .replace("geography_json", "shape");
  return `${message.charAt(0).toUpperCase()}${message.slice(1)}${/[.?]$/.test(message) ? "" : "."}`;
}

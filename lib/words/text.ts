export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Equal for names that a reader would take for one: they differ at most in case, spacing or how a letter is encoded. */
export function plainName(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .toUpperCase();
}

export function isSameName(one: string, other: string): boolean {
  return plainName(one) === plainName(other);
}

const NAME_ORDER = new Intl.Collator("en", { numeric: true });

/** For sorting: "Ward 2" comes before "Ward 10". */
export function byName(one: { name: string }, other: { name: string }): number {
  return NAME_ORDER.compare(one.name, other.name);
}

/** "Market Square, and 1,200 more" */
export function andMore(first: string, others: number): string {
  return others > 0 ? `${first}, and ${others.toLocaleString("en")} more` : first;
}

/** A field whose text is half typed, impossible or ambiguous carries this attribute. */
export const UNREAD = "[data-unread]";

/**
 * Whether every typed field has been understood, in the dialog that is open or else on the page. If not, each shows
 * why and the first takes the focus. A `<form>` needs no call: such a field stops its submission.
 */
export function allUnderstood(within?: ParentNode | null): boolean {
  const scope = within ?? [...document.querySelectorAll("[aria-modal=true]")].at(-1) ?? document;
  const fields = [...scope.querySelectorAll<HTMLInputElement>(UNREAD)];
  for (const field of fields) {
    field.dispatchEvent(new Event("invalid"));
    field.closest("details")?.setAttribute("open", "");
  }
  // Focus alone would leave the reason, which is below the field, under a panel's footer.
  fields[0]?.scrollIntoView({ block: "center" });
  fields[0]?.focus();
  return fields.length === 0;
}

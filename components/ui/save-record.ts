import type { UseFormReturnType } from "@mantine/form";
import { isSameValue } from "@/lib/words/changed-values";
import { ApiError } from "./api";
import { withFieldErrors } from "./field-errors";

/** What `refuseStale` answered. */
export interface Stale<Current> {
  /** The record as it is now. */
  current: Current;
  /** What happened and what to do, for a form that has taken in `current`. */
  message: string;
}

export function staleOf<Current>(error: unknown): Stale<Current> | undefined {
  if (!(error instanceof ApiError) || error.data?.reason !== "stale" || !error.data.current) return undefined;
  const message = `${error.message} Nothing was saved, and what you typed is still here. Check it, and save again.`;
  return { current: error.data.current as Current, message };
}

/** The form goes on from these values. The fields that were typed in stay, and the others follow. */
export function takeIn<Values extends object>(form: UseFormReturnType<Values>, theirs: Partial<Values>): void {
  const opened = { ...form.getInitialValues() };
  const shown = { ...form.getValues() };
  for (const field of Object.keys(opened) as (keyof Values)[]) {
    if (!(field in theirs)) continue;
    const isUntouched = isSameValue(shown[field], opened[field]);
    opened[field] = theirs[field] as Values[keyof Values];
    if (isUntouched) shown[field] = opened[field];
  }
  form.setInitialValues(opened);
  form.setValues(shown);
}

/**
 * Saves a form over a record that someone else may have changed. `send` puts `seen` in its body, for `refuseStale`.
 * After a refusal the form takes in the change, so the next save goes through. `valuesOf` is for a form whose values
 * are not shaped as the record is.
 */
export async function saveRecord<Values extends object, Result, Current = Values>(
  form: UseFormReturnType<Values>,
  send: (seen: Values) => Promise<Result>,
  valuesOf?: (current: Current) => Partial<Values>,
): Promise<Result> {
  try {
    return await withFieldErrors(form, () => send(form.getInitialValues()));
  } catch (error) {
    const stale = staleOf<Current>(error);
    if (!stale) throw error;
    takeIn(form, valuesOf ? valuesOf(stale.current) : (stale.current as Partial<Values>));
    throw new Error(stale.message);
  }
}

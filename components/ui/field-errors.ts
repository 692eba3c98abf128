import { ApiError } from "./api";

/** Runs a save. If the server names fields, their errors go beside them, and what is thrown points there. */
export async function withFieldErrors<Result>(
  form: { getValues(): object; setErrors(errors: Record<string, string>): void },
  save: () => Promise<Result>,
): Promise<Result> {
  form.setErrors({});
  try {
    return await save();
  } catch (error) {
    const fields = error instanceof ApiError ? error.fields : {};
    const paths = Object.keys(fields);
    if (paths.length === 0 || !paths.every((path) => (path.split(".")[0] ?? "") in form.getValues())) throw error;
    form.setErrors(fields);
    throw new Error(paths.length === 1 ? "Correct the marked field." : "Correct the marked fields.");
  }
}

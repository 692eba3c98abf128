import type { z } from "zod";

/** Every way a request can be turned down, with the HTTP status that says so. */
export const REFUSAL_STATUS = {
  bad_param: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  not_acceptable: 406,
  conflict: 409,
  too_large: 413,
  failed_dependency: 424,
  too_many_requests: 429,
  unavailable: 503,
  storage_full: 507,
} as const;

export type RefusalCode = keyof typeof REFUSAL_STATUS;

/** An expected "no", in words for the person who asked. Anything else that is thrown is a bug. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
    /** One line per cause. A line about a field starts with its path and a colon. */
    readonly details: string[] = [],
    /** Plain data that lets a screen show the cause, such as findings with their places. */
    readonly data?: Record<string, unknown>,
  ) {
    super(message);
  }
}

/** By name, because the server and Next each bundle their own copy of the class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A refusal of one field's value. */
export function badField(field: string, problem: string): Refusal {
  return new Refusal("bad_param", `${field}: ${problem}`, [`${field}: ${problem}`]);
}

/** The reverse of `badField`: the details that name a field, by its path, each as a sentence. */
export function problemsByField(details: string[]): Record<string, string> {
  const problems: Record<string, string> = {};
  for (const detail of details) {
    const [, path, problem] = /^([\w.]+): (.+)$/s.exec(detail) ?? [];
    if (path && problem) problems[path] = problem.charAt(0).toUpperCase() + problem.slice(1);
  }
  return problems;
}

const MOST_DETAILS = 20;

/** Parses with a zod schema, or refuses, naming each field at fault. */
export function parseOrRefuse<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  subject = "body",
): z.output<Schema> {
  const result = schema.safeParse(value, { error: (issue) => (issue.input === undefined ? "is required" : undefined) });
  if (result.success) return result.data;
  const details = result.error.issues
    .slice(0, MOST_DETAILS)
    .map((issue) => `${issue.path.map(String).join(".") || subject}: ${issue.message}`);
  throw new Refusal("bad_param", details[0] ?? `${subject}: is not valid`, details);
}

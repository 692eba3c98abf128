import { problemsByField } from "@/lib/refusal";
import { withoutCodes } from "@/lib/words/plain-words";
import { inScreenWords } from "@/lib/words/screen-words";
import { formatRefusal, withAgencyNumbers } from "./formats";

/** A refusal from the server, or the failure to reach it (status 0). Its message is for people, and its details are as they came. */
export class ApiError extends Error {
  override readonly name = "ApiError";

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details: string[] = [],
    readonly data?: Record<string, unknown>,
  ) {
    super(formatRefusal(message));
  }

  /** The details that name a field, by its path: ready for Mantine's `form.setErrors`. */
  get fields(): Record<string, string> {
    const problems = Object.entries(problemsByField(this.details));
    return Object.fromEntries(problems.map(([path, problem]) => [path, withAgencyNumbers(withoutCodes(problem))]));
  }
}

export interface ApiOptions {
  /** POST when there is a body, otherwise GET. */
  method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Sent as JSON, unless it is a file or a form. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** Calls a route under /api and gives its JSON. Throws an `ApiError`, or the signal's reason once aborted. */
export async function api<Result = unknown>(path: string, options?: ApiOptions): Promise<Result> {
  const { text } = await request(path, options);
  return (text ? JSON.parse(text) : undefined) as Result;
}

/** The same, for a caller that needs the headers. */
export async function request(path: string, options: ApiOptions = {}): Promise<{ headers: Headers; text: string }> {
  const { body, signal, method = body === undefined ? "GET" : "POST" } = options;
  const isRaw = body instanceof Blob || body instanceof FormData;
  let response: Response;
  let text: string;
  try {
    response = await fetch(path, {
      method,
      signal,
      headers: { ...(isRaw || method === "GET" ? {} : { "Content-Type": "application/json" }), ...options.headers },
      body: isRaw ? body : JSON.stringify(body),
    });
    text = await response.text();
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new ApiError(0, "offline", "The server cannot be reached. Check your connection and try again.");
  }
  if (!response.ok) throw refusalOf(response.status, text);
  return { headers: response.headers, text };
}

export function refusalOf(status: number, text: string): ApiError {
  try {
    const { error, error_description, error_details, data } = JSON.parse(text);
    if (typeof error_description === "string")
      return new ApiError(status, error, inScreenWords(error_description), error_details?.map(inScreenWords), data);
  } catch {
    // A proxy in front of the server answers in HTML.
  }
  return new ApiError(status, "unexpected", `The server answered with an error (${status}). Try again in a moment.`);
}

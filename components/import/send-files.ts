import { ApiError, refusalOf } from "@/components/ui/api";
import { checkUploadSize } from "@/lib/formats/size-limits";
import type { Note, Question } from "@/lib/formats/types";
import type { OfferedLayer } from "@/lib/imports/address/client";
import type { Downloaded } from "@/lib/imports/address/download-job";
import type { Progress } from "@/lib/jobs/types";

export interface Upload {
  name: string;
  content: Blob;
  /** A doubt about its download. */
  warning?: string;
}

const UNREACHABLE =
  "The file could not be sent. Check your connection, and that the file has not been moved or changed.";

/** Messages name the command line's flags in brackets, which mean nothing on a screen. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[a-z-]+\)/g, "");
}

/** What a refusal of a file or an address holds, for the person to try again with. */
export interface Hints {
  /** Of a file that has too many features in all, but not in every layer. */
  layers?: { name: string; count: number }[];
  /** The layers of a service that has several. */
  offered?: OfferedLayer[];
  guessed?: Note["guessed"];
  question?: Question;
}

export function hintsIn(error: Error | null): Hints {
  return (error instanceof ApiError && error.data) || {};
}

function outcomeOf<Result>({ status, responseText }: XMLHttpRequest): Result {
  if (status === 413 && !responseText.startsWith("{")) {
    throw new ApiError(
      413,
      "too_large",
      "A proxy in front of Zonebook refused a file this large. Zip it, or ask for the proxy's limit to be raised.",
    );
  }
  if (status !== 200) throw refusalOf(status, responseText);
  const last = responseText.endsWith("\n")
    ? responseText.slice(responseText.lastIndexOf("\n", responseText.length - 2) + 1)
    : "{}";
  const { result, refusal } = JSON.parse(last);
  if (refusal) throw refusalOf(refusal.status, withoutFlags(JSON.stringify(refusal)));
  if (!result)
    throw new ApiError(
      0,
      "offline",
      "The connection was lost before the answer came. Try again: nothing is made twice.",
    );
  return result;
}

/** Files as the import routes take them: one line of JSON, then the files end to end. */
export function packFiles(files: Upload[], choices: object): Blob {
  checkUploadSize(files.reduce((sum, { content }) => sum + content.size, 0));
  const heading = JSON.stringify({ files: files.map(({ name, content }) => ({ name, size: content.size })), choices });
  return new Blob([heading, "\n", ...files.map(({ content }) => content)]);
}

export function uploadOf({ name, base64, warning, mayBePartial }: Downloaded): Upload {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return { name, content: new Blob([bytes]), warning: mayBePartial ? undefined : warning };
}

export function warningsOn(files: Upload[]): Note[] {
  return files.flatMap(({ warning }): Note[] => (warning ? [{ kind: "warning", message: warning }] : []));
}

/** Posts files, or JSON, to an import route. Not with `fetch`, which cannot tell how much has been sent. */
export async function postWithProgress<Result>(
  path: string,
  body: Blob | string,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Result> {
  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.open("POST", path);
    request.setRequestHeader("Accept", "application/x-ndjson");
    if (typeof body === "string") request.setRequestHeader("Content-Type", "application/json");
    else {
      request.upload.onprogress = ({ loaded, total }) =>
        onProgress({ message: "Sending the file", fraction: loaded / total });
      request.upload.onload = () => onProgress({ message: "Reading the file" });
    }
    request.onprogress = ({ loaded }) => {
      const latest = loaded < 100_000 ? request.responseText.match(/^\{"progress":.*\n/gm)?.at(-1) : undefined;
      if (latest) onProgress(JSON.parse(latest).progress);
    };
    request.onload = resolve;
    request.onerror = () => reject(new ApiError(0, "offline", UNREACHABLE));
    request.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => request.abort());
    request.send(body);
  });
  return outcomeOf(request);
}

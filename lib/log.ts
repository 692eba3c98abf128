import { isMainThread } from "node:worker_threads";
import pino, { type DestinationStream, type Logger } from "pino";

export const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

const MOST_WAITING_BYTES = 4 * 2 ** 20;

/** Not the error's other fields, where drivers put connection settings and rows. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack, code, cause } = error as NodeJS.ErrnoException;
  return { type: name, code, message, stack, cause: cause instanceof Error ? cause.message : undefined };
}

function openDestination(): DestinationStream {
  // Another thread's lines go through the main one, or two lines could be written into each other.
  if (!isMainThread) return process.stderr;
  // Lines are dropped when the log's reader stalls or its disk is full: neither may stop the feeds.
  const destination = pino.destination({ dest: 2, sync: false, maxLength: MOST_WAITING_BYTES });
  destination.on("error", () => {
    // The flush at exit would otherwise try for ever.
    destination.flushSync = (): void => undefined;
  });
  return destination;
}

function createLog(destination: DestinationStream): Logger {
  return pino(
    {
      level: "warn",
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      serializers: { err: describeError },
    },
    destination,
  );
}

// On globalThis because the server and each of Next's bundles hold their own copy of this module.
const holder = globalThis as { zonebookLogDestination?: DestinationStream; zonebookLog?: Logger };
holder.zonebookLogDestination ??= openDestination();
const destination = holder.zonebookLogDestination;
holder.zonebookLog ??= createLog(destination);

/** JSON lines on standard error; standard output is for results. */
export const log = holder.zonebookLog;

export function writeLogLines(lines: string): void {
  destination.write(lines);
}

"use client";

import { useEffect, useRef, useState } from "react";
import type { Downloaded } from "@/lib/imports/address/download-job";
import type { Progress } from "@/lib/jobs/types";
import { packFiles, postWithProgress, type Upload } from "./send-files";

export interface Sending {
  /** Gives undefined if it fails or is cancelled. Starting one cancels the one before. */
  send<Result>(path: string, files: Upload[], choices: object): Promise<Result | undefined>;
  /** The same for the server's download of an address. */
  download(address: string, isForStreets?: boolean): Promise<Downloaded | undefined>;
  /** Cancels what is under way, and forgets the last error. */
  cancel(): void;
  progress: Progress | null;
  error: Error | null;
}

export function useSending(): Sending {
  const [state, setState] = useState<Pick<Sending, "progress" | "error">>({ progress: null, error: null });
  const current = useRef<AbortController>(null);
  useEffect(() => () => current.current?.abort(), []);

  function cancel(): void {
    current.current?.abort();
    setState({ progress: null, error: null });
  }

  async function post<Result>(path: string, message: string, body: () => Blob | string): Promise<Result | undefined> {
    current.current?.abort();
    current.current = new AbortController();
    const { signal } = current.current;
    const report = (progress: Progress | null, error: Error | null = null): void => {
      if (!signal.aborted) setState({ progress, error });
    };
    report({ message });
    try {
      const result = await postWithProgress<Result>(path, body(), signal, report);
      report(null);
      return result;
    } catch (error) {
      report(null, error as Error);
      return undefined;
    }
  }

  return {
    ...state,
    send: (path, files, choices) => post(path, "Sending the file", () => packFiles(files, choices)),
    download: (address, isForStreets) =>
      post("/api/imports/download", "Asking the server", () => JSON.stringify({ address, isForStreets })),
    cancel,
  };
}

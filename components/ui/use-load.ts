"use client";

import { useEffect, useEffectEvent, useState } from "react";

export interface Loaded<Value> {
  value?: Value;
  /** The value that came last, for any key, to keep in view while the next one loads. */
  last?: Value;
  error?: unknown;
  reload: () => void;
}

/**
 * Loads once for each key, and never again unasked: what someone is about to sign off must not change under them.
 * A null key loads nothing.
 */
export function useLoad<Value>(key: string | null, load: (signal: AbortSignal) => Promise<Value>): Loaded<Value> {
  const [attempt, setAttempt] = useState(0);
  const [result, setResult] = useState<{ request: string; value?: Value; last?: Value; error?: unknown }>();
  const request = key === null ? null : `${attempt} ${key}`;
  const start = useEffectEvent(load);
  useEffect(() => {
    if (request === null) return;
    const controller = new AbortController();
    const settle = (outcome: object): void => {
      if (!controller.signal.aborted) setResult((before) => ({ request, last: before?.last, ...outcome }));
    };
    start(controller.signal).then(
      (value) => settle({ value, last: value }),
      (error) => settle({ error }),
    );
    return () => controller.abort();
  }, [request]);
  const current = result?.request === request ? result : undefined;
  return { value: current?.value, last: result?.last, error: current?.error, reload: () => setAttempt(attempt + 1) };
}

const MOST_STEPS = 200;

interface Step<T> {
  name: string;
  value: T;
}

export interface History<T> {
  present: T;
  /** Each step holds the value from before the named change; the newest is last. */
  past: Step<T>[];
  future: Step<T>[];
}

export function startHistory<T>(present: T): History<T> {
  return { present, past: [], future: [] };
}

export function record<T>({ present, past }: History<T>, name: string, next: T): History<T> {
  return { present: next, past: [...past, { name, value: present }].slice(-MOST_STEPS), future: [] };
}

export function stepBack<T>(history: History<T>): History<T> {
  const { present, past, future } = history;
  const step = past.at(-1);
  if (!step) return history;
  return { present: step.value, past: past.slice(0, -1), future: [...future, { name: step.name, value: present }] };
}

export function stepForward<T>({ present, past, future }: History<T>): History<T> {
  const mirrored = stepBack({ present, past: future, future: past });
  return { present: mirrored.present, past: mirrored.future, future: mirrored.past };
}

import { useEffect, useState } from "react";
import { TaskRunner } from "./task-runner";
import type { TaskInput, TaskName, TaskResult } from "./tasks";

export type TaskState<Name extends TaskName> = TaskResult<Name> & {
  /** The value or error is that of an earlier input. */
  busy: boolean;
};

/** Runs a task whenever its input, which must be memoised, changes. A null input cancels it. */
export function useTask<Name extends TaskName>(name: Name, input: TaskInput<Name> | null): TaskState<Name> {
  const [runner] = useState(() => new TaskRunner(name));
  const [last, setLast] = useState<{ input: TaskInput<Name>; outcome: TaskResult<Name> } | null>(null);

  useEffect(() => () => runner.close(), [runner]);
  useEffect(() => {
    if (input) return runner.request(input, (outcome) => setLast({ input, outcome }));
    runner.cancel();
    setLast(null);
  }, [runner, input]);

  return input ? { ...last?.outcome, busy: last?.input !== input } : { busy: false };
}

import { LIMITS } from "@/lib/limits";
import type { TaskInput, TaskName, TaskResult } from "./tasks";

interface Request<Name extends TaskName> {
  input: TaskInput<Name>;
  done: (outcome: TaskResult<Name>) => void;
}

/** Runs one kind of task in a worker. Of the requests that arrive while it is busy, only the newest is run. */
export class TaskRunner<Name extends TaskName> {
  private worker?: Worker;
  private running?: Request<Name>;
  private waiting?: Request<Name>;
  private deadline?: ReturnType<typeof setTimeout>;

  constructor(private name: Name) {}

  request(input: TaskInput<Name>, done: Request<Name>["done"]): void {
    this.waiting = { input, done };
    if (!this.running) this.next();
  }

  /** GEOS cannot be interrupted, so work in progress ends with its worker. An idle worker is kept. */
  cancel(): void {
    if (this.running) this.close();
  }

  close(): void {
    this.endWorker();
    clearTimeout(this.deadline);
    this.running = undefined;
    this.waiting = undefined;
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private next(): void {
    this.running = this.waiting;
    this.waiting = undefined;
    if (!this.running) return;
    this.worker ??= new Worker(new URL("./geometry-worker.ts", import.meta.url));
    this.worker.onmessage = ({ data }) => this.settle(data);
    this.worker.onerror = () => this.fail("The geometry tools could not be loaded. Check the connection.");
    const tooLong = `This took more than the limit of ${LIMITS.jobSeconds} seconds.`;
    this.deadline = setTimeout(() => this.fail(tooLong), LIMITS.jobSeconds * 1000);
    this.worker.postMessage({ name: this.name, input: this.running.input });
  }

  private fail(error: string): void {
    this.endWorker();
    this.settle({ error });
  }

  private settle(outcome: TaskResult<Name>): void {
    clearTimeout(this.deadline);
    if (!this.waiting) this.running?.done(outcome);
    this.next();
  }
}

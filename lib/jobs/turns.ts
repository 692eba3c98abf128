import { Refusal } from "@/lib/refusal";

export function cancelled(): Refusal {
  return new Refusal("bad_param", "The work was cancelled.");
}

/** Lets so many pieces of work run at once, and the rest wait in the order that they came. */
export class Turns {
  private running = 0;
  private readonly line = new Set<() => void>();

  constructor(private readonly mostAtOnce: number) {}

  get waiting(): number {
    return this.line.size;
  }

  get isFull(): boolean {
    return this.running >= this.mostAtOnce;
  }

  /** Runs `work` in its turn. If `signal` aborts before then, it gives up its place at once and never runs. */
  async run<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    if (signal?.aborted) throw cancelled();
    if (this.isFull) await this.wait(signal);
    else this.running += 1;
    try {
      return await work();
    } finally {
      const [next] = this.line;
      if (next) next();
      else this.running -= 1;
    }
  }

  private wait(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.line.delete(start);
        reject(cancelled());
      };
      const start = (): void => {
        this.line.delete(start);
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      this.line.add(start);
      signal?.addEventListener("abort", leave, { once: true });
    });
  }
}

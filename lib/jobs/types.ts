export interface Progress {
  message: string;
  /** From 0 to 1, where it is known. */
  fraction?: number;
}

export type ReportProgress = (progress: Progress) => void;

/**
 * The jobs by name. `lib/worker/jobs.ts` fills this in, so that running a job needs no import of the use cases.
 * @public
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to from another file
export interface Jobs {}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

import pino from "pino";

/** JSON lines on standard error; standard output is for results. */
export const log = pino({ base: { pid: process.pid }, timestamp: pino.stdTimeFunctions.isoTime }, pino.destination(2));

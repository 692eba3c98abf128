import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { emptyEnvironment } from "./database";

// A test's server lives for seconds, and would spend a quarter of them optimising Prisma's WebAssembly and growing its
// heap. Benchmarks and the installed package's tests run Node as users do.
const IS_TEST = process.env.VITEST || process.env.TEST_WORKER_INDEX;
const NODE_FLAGS = IS_TEST ? ["--liftoff-only", "--no-wasm-dynamic-tiering", "--min-semi-space-size=16"] : [];
const CHECKOUT = { command: [process.execPath, ...NODE_FLAGS, path.join(import.meta.dirname, "../bin/zonebook.js")] };

/** `program` is the `command` that stands for `zonebook`, and any options of `spawn`. */
function start(env, args, { command: [file, ...first], ...options } = CHECKOUT) {
  const child = spawn(file, [...first, ...args], { ...options, env: { ...(options.env ?? process.env), ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

/** A server learns of another process's writes within the 100 ms of lib/cache/head-watch.ts. */
const HEARD_AFTER = 120;

/** Runs a command to its end, and until servers know of it: `{code, stdout, stderr}`. */
export function zonebook(env, args, input = "", program = undefined) {
  const { child, ended } = start(env, args, program);
  child.stdin.on("error", () => undefined).end(input);
  return IS_TEST ? ended.then((result) => sleep(HEARD_AFTER, result)) : ended;
}

/** The production server on a free port. Without `env` it gets an empty database, removed by `stop`. */
export async function startServer(given = undefined, args = ["--port", "0"], program = undefined) {
  const { env, remove } = given ? { env: given } : await emptyEnvironment();
  // Tests start the servers that it calls on loopback.
  if (!given) env.ZONEBOOK_OUTBOUND_ALLOW = "127.0.0.1";
  const { child, output, ended } = start(env, ["serve", ...args], program);
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", () => {
      const address = /running at (\S+)/.exec(output.stdout)?.[1];
      if (address) resolve(address);
    });
    ended.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)));
  });

  const run = async (commandArgs, input = "") => {
    const { code, stdout, stderr } = await zonebook(env, commandArgs, input, program);
    if (code !== 0) throw new Error(`zonebook ${commandArgs.join(" ")} ended with ${code}: ${stderr}`);
    return stdout.trim();
  };
  return {
    url,
    env,
    child,
    output,
    ended,
    run,
    setUpLink: () => /\S+\/setup\?\S+/.exec(output.stdout)?.[0],
    token: (scope, ...more) => run(["token", "create", "--name", "Test", "--scope", scope, ...more]),
    async stop() {
      child.kill("SIGKILL");
      await ended;
      await remove?.();
    },
  };
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { emptyEnvironment } from "./database";

const BIN = path.join(import.meta.dirname, "../bin/zonebook.js");

function start(env, args) {
  const child = spawn(process.execPath, [BIN, ...args], { env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

/** Runs a command to its end: `{code, stdout, stderr}`. */
export function zonebook(env, args, input = "") {
  const { child, ended } = start(env, args);
  child.stdin.on("error", () => undefined).end(input);
  return ended;
}

/** The production server on a free port. Without `env` it gets an empty database, removed by `stop`. */
export async function startServer(given = undefined, args = ["--port", "0"]) {
  const { env, remove } = given ? { env: given } : await emptyEnvironment();
  const { child, output, ended } = start(env, ["serve", ...args]);
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", () => {
      const address = /running at (\S+)/.exec(output.stdout)?.[1];
      if (address) resolve(address);
    });
    ended.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)));
  });

  const run = async (commandArgs, input = "") => {
    const { code, stdout, stderr } = await zonebook(env, commandArgs, input);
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

import { spawnSync } from "node:child_process";
import { ROOT } from "./fingerprint.js";

/**
 * Runs a program in the project's folder, with its output on standard error. Ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {{ quiet?: boolean }} [options] A quiet program's output is shown only if it fails or warns.
 * @returns {void}
 */
export function run(program, args, { quiet = false } = {}) {
  const { status, error, output } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: quiet ? ["ignore", "pipe", "pipe"] : ["ignore", 2, 2],
    maxBuffer: Infinity,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
    // npm is a batch file there.
    shell: process.platform === "win32" && program === "npm",
  });
  const said = output?.join("") ?? "";
  if (status !== 0 || /warning/i.test(said)) process.stderr.write(said);
  if (status === 0) return;
  console.error(`${[program, ...args].join(" ")} failed${error ? `: ${error.message}` : "."}`);
  process.exit(status ?? 1);
}

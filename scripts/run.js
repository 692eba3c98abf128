import { spawnSync } from "node:child_process";
import { ROOT } from "./fingerprint.js";

/**
 * Runs a program in the project's folder, with its output on standard error. Ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 * @returns {void}
 */
export function run(program, args) {
  const { status, error } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: ["ignore", 2, 2],
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
    // npm is a batch file there.
    shell: process.platform === "win32" && program === "npm",
  });
  if (status === 0) return;
  console.error(`${[program, ...args].join(" ")} failed${error ? `: ${error.message}` : "."}`);
  process.exit(status ?? 1);
}

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { createServer } from "node:net";
import { cpus, tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

export const GZIP = { "accept-encoding": "gzip" };
export const PROCESSORS = `${cpus().length} × ${cpus()[0].model}`;

export const run = promisify(execFile);
export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const p99 = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length * 0.99)];
export const milliseconds = (ms) => `${Math.round(ms)} ms`;

/** Starts the table that `report` fills. */
export function reportHeading(subject, measure = "Measured") {
  console.log(`\n| ${subject} | ${measure} | Target | |\n| --- | --- | --- | --- |`);
}

/** Prints a row of a Markdown table. */
export function report(name, figure, target, met) {
  console.log(`| ${name} | ${figure} | ${target} | ${met ? "met" : "MISSED"} |`);
}

/** A response with its bytes as they were sent, and the milliseconds it took. */
export async function download(url, headers = {}) {
  const began = performance.now();
  const [response] = await once(get(url, { headers }), "response");
  const pieces = await response.toArray();
  const ms = performance.now() - began;
  if (response.statusCode >= 400) throw new Error(`${url} answered ${response.statusCode}`);
  return { status: response.statusCode, headers: response.headers, bytes: Buffer.concat(pieces), ms };
}

/** Requests a second. */
export async function wrk(url, headers, seconds, { allDifferent = false } = {}) {
  const flags = Object.entries(headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]);
  if (allDifferent) flags.push("-s", path.join(import.meta.dirname, "all-different.lua"));
  const { stdout } = await run("wrk", ["-t1", "-c16", `-d${seconds}s`, ...flags, url]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`wrk met errors:\n${stdout}`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]);
}

/** One nginx worker serving a new folder, with files that end in .gz sent as they are. */
export async function startNginx() {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-nginx-"));
  chmodSync(folder, 0o755);
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${folder};`);
  writeFileSync(
    path.join(folder, "nginx.conf"),
    `daemon off; worker_processes 1; pid ${folder}/pid; events {}
     http { access_log off; sendfile on; tcp_nopush on; keepalive_requests 1000000; ${temporary.join(" ")}
            server { listen 127.0.0.1:${port}; root ${folder}; gzip_static on; } }`,
  );
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn("nginx", ["-e", "stderr", "-c", path.join(folder, "nginx.conf")], { env, stdio: "inherit" });
  await once(child, "spawn");
  await sleep(500);
  const stop = async () => {
    child.kill();
    await once(child, "exit");
    rmSync(folder, { recursive: true });
  };
  return { url: `http://127.0.0.1:${port}`, folder, stop };
}

/** The megabytes that a process and its children hold now. Linux only. */
export function memoryOf(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch {
    // It ended meanwhile.
    return 0;
  }
}

/** The most megabytes that a process has ever held, without its children. Linux only. */
export function peakMemoryOf(pid) {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}

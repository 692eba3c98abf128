import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { vi } from "vitest";

export const run = promisify(execFile);
const isRoot = process.getuid?.() === 0;

function folderOf(program, ...more) {
  const folder = [...process.env.PATH.split(path.delimiter), ...more].find((one) => existsSync(`${one}/${program}`));
  if (!folder) console.warn(`${program} is not installed, so the tests that need it are skipped.`);
  return folder;
}

const DEBIAN = "/usr/lib/postgresql";
const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
const postgresFolder = folderOf("initdb", ...versions.map((version) => `${DEBIAN}/${version}/bin`));
const nginxFolder = folderOf("nginx", "/usr/sbin");
const pgBouncerFolder = folderOf("pgbouncer", "/usr/sbin");
export const hasPgBouncer = Boolean(pgBouncerFolder);
export const hasPostgres = Boolean(postgresFolder);
export const hasNginx = Boolean(nginxFolder && folderOf("openssl"));
export const hasPrlimit = Boolean(folderOf("prlimit"));
export const hasCompose = Boolean(folderOf("docker-compose"));

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

function untilListening(port) {
  return vi.waitFor(async () => {
    const socket = connect(port, "127.0.0.1");
    await once(socket, "connect");
    socket.destroy();
  }, 20_000);
}

/** A PostgreSQL server of the test's own, which it may crash and start again. Without a password it trusts anyone. */
export async function startPostgres({ user = "postgres", password = "" } = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-postgres-"));
  const port = await freePort();
  // PostgreSQL refuses to run as root.
  if (isRoot) await run("chown", ["postgres", folder]);
  const call = (program, ...args) => {
    const command = [`${postgresFolder}/${program}`, "-D", `${folder}/data`, ...args];
    const [first, ...rest] = isRoot ? ["runuser", "-u", "postgres", "--", ...command] : command;
    return run(first, rest, { cwd: folder });
  };
  const options = `-p ${port} -k ${folder} -c listen_addresses=127.0.0.1`;
  const start = () => call("pg_ctl", "-l", `${folder}/log`, "-o", options, "-w", "start");
  const crash = () => call("pg_ctl", "-m", "immediate", "stop");
  writeFileSync(`${folder}/password`, password);
  const access = password ? ["-A", "scram-sha-256", "--pwfile", `${folder}/password`] : ["-A", "trust"];
  await call("initdb", "-U", user, ...access, "-E", "UTF8", "--locale=C", "--no-sync");
  await start();
  return {
    url: `postgresql://${user}@127.0.0.1:${port}/postgres`,
    port,
    start,
    crash,
    async remove() {
      await crash().catch(() => undefined);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** PgBouncer in front of `startPostgres`. Its clients take the server connections in rotation, so none keeps its own. */
export async function startPgBouncer(postgresPort, { mode, connections }) {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-pgbouncer-"));
  chmodSync(folder, 0o755);
  const port = await freePort();
  const settings = `[databases]
postgres = host=127.0.0.1 port=${postgresPort} user=postgres
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = ${mode}
default_pool_size = ${connections}
server_round_robin = 1
`;
  writeFileSync(`${folder}/pgbouncer.ini`, settings);
  // It too refuses to run as root.
  const args = ["--quiet", ...(isRoot ? ["--user", "postgres"] : []), `${folder}/pgbouncer.ini`];
  const child = spawn(`${pgBouncerFolder}/pgbouncer`, args, { stdio: "inherit" });
  const ended = once(child, "close").catch(console.error);
  await untilListening(port);
  return {
    url: `postgresql://postgres@127.0.0.1:${port}/postgres`,
    async stop() {
      // Later releases wait for their clients on SIGTERM.
      child.kill("SIGKILL");
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** nginx with the configuration that the manual gives, over HTTPS on `port`, in front of the given ports. */
export async function startNginx(port, upstreamPorts) {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-nginx-"));
  chmodSync(folder, 0o755);
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  await run("openssl", [...request.split(" "), "-keyout", "zones.key", "-out", "zones.pem"], { cwd: folder });
  const site = /```nginx\n(.*?)```/s
    .exec(readFileSync("docs/operating.md", "utf8"))[1]
    .replace(/server 127\.0\.0\.1:3000;/, upstreamPorts.map((one) => `server 127.0.0.1:${one};`).join(" "))
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replaceAll(/\/etc\/ssl\/\w+/g, folder);
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (one) => `${one}_temp_path ${folder}/${one};`,
  );
  writeFileSync(
    `${folder}/nginx.conf`,
    `daemon off; pid ${folder}/pid; events {} http { access_log off; ${scratch.join(" ")} ${site} }`,
  );
  const child = spawn(`${nginxFolder}/nginx`, ["-c", `${folder}/nginx.conf`, "-e", "stderr"], { stdio: "inherit" });
  const ended = once(child, "close");
  await untilListening(port);
  return {
    certificate: readFileSync(`${folder}/zones.pem`),
    async stop() {
      child.kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

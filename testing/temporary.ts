// What is removed or stopped when the test ends. Playwright and the benchmarks call what these wrap.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { emptyEnvironment } from "./database";
import { type Receiver, startReceiver } from "./receiver";
import { startServer } from "./server";

export function testFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export async function testEnvironment(serverUrl = undefined) {
  const { env, remove } = await emptyEnvironment(serverUrl);
  onTestFinished(remove);
  return env;
}

export async function testServer(...settings: Parameters<typeof startServer>) {
  const server = await startServer(...settings);
  onTestFinished(server.stop);
  return server;
}

export async function testReceiver(answer?: Parameters<typeof startReceiver>[0]): Promise<Receiver> {
  const receiver = await startReceiver(answer);
  onTestFinished(receiver.stop);
  return receiver;
}

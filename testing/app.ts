import { onTestFinished } from "vitest";
import { openApp } from "@/lib/app";
import { loadConfig } from "@/lib/config";
import { emptyEnvironment } from "./database";

/** An app on an empty real database, removed when the test ends. Its clock runs, and `skip` moves it on. */
export async function testApp(settings: Record<string, string> = {}) {
  const { env: empty, remove } = await emptyEnvironment();
  const env = { ...empty, ...settings };
  let offset = 0;
  const app = await openApp(loadConfig(env), () => Date.now() + offset);
  onTestFinished(async () => {
    await app.db.close();
    await remove();
  });
  const skip = (milliseconds) => {
    offset += milliseconds;
  };
  return Object.assign(app, { env, skip });
}

import { onTestFinished } from "vitest";
import { openApp } from "@/lib/app";
import { loadConfig } from "@/lib/config";
import { testEnvironment } from "./temporary";

/** As `openApp`, and closed when the test ends. */
export async function openTestApp(...settings: Parameters<typeof openApp>) {
  const app = await openApp(...settings);
  onTestFinished(() => app.db.close());
  return app;
}

/** An app on an empty real database, removed when the test ends. Its clock runs, and `skip` moves it on. */
export async function testApp(settings: Record<string, string> = {}) {
  const env = { ...(await testEnvironment()), ...settings };
  let offset = 0;
  const app = await openTestApp(loadConfig(env), () => Date.now() + offset);
  const skip = (milliseconds) => {
    offset += milliseconds;
  };
  return Object.assign(app, { env, skip });
}

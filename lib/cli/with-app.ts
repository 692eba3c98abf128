import { type App, openApp } from "@/lib/app";
import { loadConfig } from "@/lib/config";
import { secretMismatch } from "@/lib/server/shared-secret";

/** Opens the database for the length of one command. */
export async function withApp<Result>(work: (app: App) => Promise<Result>): Promise<Result> {
  const app = await openApp(loadConfig(process.env));
  try {
    const mismatch = await secretMismatch(app);
    if (mismatch) console.error(`Warning: ${mismatch}`);
    return await work(app);
  } finally {
    await app.db.close();
  }
}

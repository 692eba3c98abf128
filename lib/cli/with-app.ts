import { type App, openApp } from "@/lib/app";
import { loadConfig } from "@/lib/config";

/** Opens the database for the length of one command. */
export async function withApp<Result>(work: (app: App) => Promise<Result>): Promise<Result> {
  const app = await openApp(loadConfig(process.env));
  try {
    return await work(app);
  } finally {
    await app.db.close();
  }
}

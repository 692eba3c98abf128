import { restore } from "@/lib/backup/restore";
import { loadConfig } from "@/lib/config";
import { packagePath } from "@/lib/package-root";
import { testEnvironment } from "./temporary";
import { appAt } from "./timeline/feeds";

/** After the day on which the backups of `fixtures/imported` were written. */
export const RESTORED_AT = Date.UTC(2027, 1, 1);

/** An app on a backup that is restored from a stream, with a clock that stands still until `setClock` moves it. */
export async function restoredApp(archive, now = RESTORED_AT) {
  const env = await testEnvironment();
  await restore(loadConfig(env), packagePath("prisma/migrations"), archive, now);
  return appAt(now, env);
}

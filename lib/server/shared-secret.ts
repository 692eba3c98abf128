import { COMMAND_LINE } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { secretCheckOf } from "@/lib/hash";
import { log } from "@/lib/log";

async function recordedCheck(app: App): Promise<string | null> {
  return (await app.db.read.head.findUniqueOrThrow({ where: { id: 1 } })).secretCheck;
}

/** What to tell the operator when this database is served with another secret than this process has. */
export async function secretMismatch(app: App): Promise<string | undefined> {
  const { secret, secretIsGenerated, dataDir } = app.config;
  if ([null, secretCheckOf(secret)].includes(await recordedCheck(app))) return undefined;
  const ours = secretIsGenerated ? `the one generated in ${dataDir}` : "this ZONEBOOK_SECRET";
  return (
    `This database has been served with a different secret from ${ours}. Sign-ins and API tokens made with one ` +
    "secret are refused under the other. Give every instance the same ZONEBOOK_SECRET; to keep the existing tokens, " +
    "use the first instance's (if it was generated, it is in the file named secret in that instance's data folder)."
  );
}

/** Notes which secret the database is served with. Only a secret that was chosen replaces an earlier one. */
export async function recordSecret(app: App): Promise<void> {
  const secretCheck = secretCheckOf(app.config.secret);
  const record = async (where: { secretCheck?: null }): Promise<void> => {
    await app.db
      .write(COMMAND_LINE, ({ tx }) => tx.head.updateMany({ where, data: { secretCheck } }))
      // A full disk must not keep the feeds from being served.
      .catch((err) => log.warn({ err }, "could not note which secret is in use"));
  };
  if ((await recordedCheck(app)) === null) await record({ secretCheck: null });
  const mismatch = await secretMismatch(app);
  if (!mismatch) return;
  log.warn(mismatch);
  if (!app.config.secretIsGenerated) await record({});
}

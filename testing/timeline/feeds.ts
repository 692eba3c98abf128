import { onTestFinished } from "vitest";
import { openApp } from "@/lib/app";
import { loadConfig } from "@/lib/config";
import { emptyEnvironment } from "../database";
import { readFeed } from "../published-policies";

/** An app whose clock stands still until `setClock` moves it. */
export async function appAt(start, given = undefined) {
  const { env, remove } = given ?? (await emptyEnvironment());
  let now = start;
  const app = await openApp(loadConfig(env), () => now);
  onTestFinished(async () => {
    await app.db.close();
    await remove();
  });
  const setClock = (time) => {
    now = time;
  };
  return Object.assign(app, { env, setClock });
}

export const EVERY_POLICY = `/mds/2.0/policies?start_date=${Date.UTC(2019, 0)}`;

const POLICY_LISTS = [
  "/mds/2.0/policies",
  "/mds/2.0/policies?active_only=true",
  "/mds/1.2/policies",
  "/policies.json",
  EVERY_POLICY,
];

/** The geographies, and the policies at each address that a provider may poll. */
export async function readProviderFeeds(app) {
  const lists = {};
  for (const address of POLICY_LISTS) {
    const { body } = await readFeed(app, address);
    lists[address] = (body.data ?? body).policies;
  }
  return { lists, geographies: (await readFeed(app, "/mds/2.0/geographies")).body.geographies };
}

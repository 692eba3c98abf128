import { expect } from "vitest";
import { loadConfig } from "@/lib/config";
import { openTestApp } from "../app";
import { readFeed } from "../published-policies";
import { testEnvironment } from "../temporary";
import { bindingAt, geographiesAt, geographiesOf } from "./provider";

/** An app whose clock stands still until `setClock` moves it. */
export async function appAt(start, given = undefined) {
  const env = given ?? (await testEnvironment());
  let now = start;
  const app = await openTestApp(loadConfig(env), () => now);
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
export async function readProviderFeeds(app, headers = {}) {
  const lists = {};
  for (const address of POLICY_LISTS) {
    const { body } = await readFeed(app, address, headers);
    lists[address] = (body.data ?? body).policies;
  }
  return { lists, geographies: (await readFeed(app, "/mds/2.0/geographies")).body.geographies };
}

/** What a provider who reads the feeds now will enforce at some times: a list of names for each. Every list must agree. */
export async function enforcedAt(app, ...times) {
  const { lists } = await readProviderFeeds(app);
  const namesIn = (policies) =>
    times.map((at) =>
      bindingAt(policies, at)
        .map(({ name }) => name)
        .sort(),
    );
  const names = namesIn(lists[EVERY_POLICY]);
  for (const [address, policies] of Object.entries(lists)) expect(namesIn(policies), address).toEqual(names);
  return names;
}

/** The names of the zones that such a provider holds to be in force at some times. */
export async function zonesInForceAt(app, ...times) {
  const { geographies } = await readProviderFeeds(app);
  return times.map((at) =>
    geographiesAt(geographies, at)
      .map(({ name }) => name)
      .sort(),
  );
}

/** The names of the zones in which such a provider enforces anything at some times. */
export async function groundAt(app, ...times) {
  const { lists, geographies } = await readProviderFeeds(app);
  const zonesAt = (at) => bindingAt(lists[EVERY_POLICY], at).flatMap((policy) => geographiesOf(policy, geographies));
  return times.map((at) =>
    zonesAt(at)
      .map(({ name }) => name)
      .sort(),
  );
}

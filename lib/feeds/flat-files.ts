import type { App } from "@/lib/app";
import { CURRENT_VERSION } from "@/lib/mds/versions";
import { findFeed } from "./answer";
import type { Feed } from "./types";

const NAMES = ["geographies.json", "jurisdictions.json", "policies.json"];

/** The three MDS flat files, as the endpoints of the same names serve them. */
export async function flatFiles(app: App): Promise<Map<string, Buffer[]>> {
  const files = new Map<string, Buffer[]>();
  // Backwards, so that a publication in between cannot leave a reference to a geography that is not in the set.
  for (const name of NAMES.toReversed()) {
    const head = await app.cache.watch.current();
    const context = { app, head, version: CURRENT_VERSION, query: new URLSearchParams(), id: undefined, actor: null };
    const { body } = await app.cache.response(await (findFeed(`/${name}`) as Feed).plan(context), head);
    files.set(name, await body.in("identity"));
  }
  return new Map([...files].reverse());
}

import { z } from "zod";

const listSchema = z.object({ feeds: z.array(z.looseObject({ name: z.unknown(), url: z.unknown() })) });

/** From 3.0 the feeds stand in `data`, and before that under each language. */
const discoverySchema = z.object({
  data: z.union([listSchema.transform((list) => [list]), z.record(z.string(), listSchema).transform(Object.values)]),
});

/** A gbfs.json may point anywhere, and a name and password are only for the server that they were given for. */
export function withSignInOf(given: URL, address: URL): URL {
  if (address.origin !== given.origin || address.username) return address;
  return Object.assign(new URL(address), { username: given.username, password: given.password });
}

/** The address of each feed in a gbfs.json, by its name, such as `vehicle_types`. Undefined for any other document. */
export function feedsOf(json: unknown, base: URL): Map<string, URL> | undefined {
  const lists: z.output<typeof listSchema>[] | undefined = discoverySchema.safeParse(json).data?.data;
  if (!lists?.length) return undefined;
  const addresses = new Map<string, URL>();
  for (const { name, url } of lists.flatMap(({ feeds }) => feeds)) {
    if (typeof name !== "string" || typeof url !== "string" || !URL.canParse(url, base)) continue;
    const feed = name.replace(/\.json$/, "");
    if (!addresses.has(feed)) addresses.set(feed, withSignInOf(base, new URL(url, base)));
  }
  return addresses;
}

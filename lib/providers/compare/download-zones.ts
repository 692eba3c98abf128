import { z } from "zod";
import type { Config } from "@/lib/config";
import type { SourceFile } from "@/lib/formats/types";
import type { ListedVehicle } from "@/lib/gbfs/fleet";
import { PROPULSION_TYPES } from "@/lib/mds/policy/vocabulary";
import { download } from "@/lib/outbound/request";
import { isRefusal, Refusal } from "@/lib/refusal";

/** Any part of it may be a key. */
export interface FeedAccess {
  url: string;
  header?: { name: string; value: string };
}

export interface ProviderFiles {
  file: SourceFile;
  listed?: ListedVehicle[];
  notes?: string[];
}

/** A list of feeds or of vehicle types is small. Anything larger is left to a job to parse. */
const MOST_LIST_BYTES = 2 ** 20;

const feedsSchema = z.object({ feeds: z.array(z.looseObject({ name: z.unknown(), url: z.unknown() })) });
/** From 3.0 the feeds stand in `data`, and before that under each language. */
const discoverySchema = z.object({
  data: z.union([feedsSchema.transform((list) => [list]), z.record(z.string(), feedsSchema).transform(Object.values)]),
});
const vehicleTypesSchema = z.object({
  data: z.object({
    vehicle_types: z.array(
      z.object({
        vehicle_type_id: z.union([z.string(), z.number()]).transform(String),
        form_factor: z.string(),
        propulsion_type: z.enum(PROPULSION_TYPES).optional().catch(undefined),
      }),
    ),
  }),
});

function parseList<Schema extends z.ZodType>(schema: Schema, bytes: Buffer): z.output<Schema> | undefined {
  try {
    return bytes.length > MOST_LIST_BYTES ? undefined : schema.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    return undefined;
  }
}

/** Fetches a provider's zones from their own address or from a gbfs.json, which also leads to their vehicle types. */
export async function downloadZones(
  config: Config,
  { url, header }: FeedAccess,
  signal?: AbortSignal,
): Promise<ProviderFiles> {
  const given = new URL(url);
  const get = (address: URL): ReturnType<typeof download> => {
    // A gbfs.json may point anywhere, and the key is only for the server that it was given for.
    const isOwn = address.origin === given.origin;
    if (isOwn && !address.username) Object.assign(address, { username: given.username, password: given.password });
    const headers = { accept: "application/json", ...(isOwn && header && { [header.name]: header.value }) };
    return download(config.outbound, address.href, { headers, signal });
  };
  const fileOf = (bytes: Buffer): SourceFile => ({ name: `The answer from ${given.host}`, bytes });

  const first = await get(given);
  const lists: z.output<typeof feedsSchema>[] | undefined = parseList(discoverySchema, first.bytes)?.data;
  if (!lists?.length) return { file: fileOf(first.bytes) };
  const addressOf = (name: string): URL | undefined => {
    const address = lists.flatMap(({ feeds }) => feeds).find((feed) => feed.name === name)?.url;
    return typeof address === "string" && URL.canParse(address, first.url) ? new URL(address, first.url) : undefined;
  };
  const [zones, types] = [addressOf("geofencing_zones"), addressOf("vehicle_types")];
  if (!zones) throw new Refusal("failed_dependency", `The gbfs.json of ${given.host} lists no geofencing_zones.`);
  const file = fileOf((await get(zones)).bytes);
  if (!types) return { file };

  const answer = await get(types).catch((error) => (isRefusal(error) ? undefined : Promise.reject(error)));
  const listed = answer && parseList(vehicleTypesSchema, answer.bytes)?.data.vehicle_types;
  if (!listed)
    return { file, notes: ["Their vehicle_types.json could not be read, so their types were told from their ids."] };
  return {
    file,
    listed: listed.map((type) => ({
      id: type.vehicle_type_id,
      formFactor: type.form_factor,
      propulsion: type.propulsion_type,
    })),
  };
}

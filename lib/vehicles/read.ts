import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { type Paged, pageOf, pageSchema } from "./paging";
import { readVehicleSettings, type VehicleSettings } from "./settings";
import { readStandings, type ShownVehicle, type Standing } from "./standings";

const MOST_ON_MAP = 10_000;

/** Each list, and its order: the furthest in, the longest parked. */
const LISTS = {
  banned: (all) => all.filter(({ ban }) => ban).sort((one, other) => depthOf(other) - depthOf(one)),
  overstaying: (all) =>
    all
      .filter(({ overstay }) => overstay)
      .sort((one, other) => (one.overstay?.since ?? 0) - (other.overstay?.since ?? 0)),
  unplaced: (all) => all.filter(({ place }) => !place),
  all: (all) => all.toSorted((one, other) => depthOf(other) - depthOf(one) || one.since - other.since),
} satisfies Record<string, (all: ShownVehicle[]) => ShownVehicle[]>;

export type ListName = keyof typeof LISTS;

const querySchema = z.object({
  show: z.enum(Object.keys(LISTS) as ListName[]).default("banned"),
  provider: uuidSchema.optional(),
  page: pageSchema,
});

export type Mark = "banned" | "overstaying" | "parked";

export interface VehiclesOverview {
  settings: VehicleSettings;
  providers: Standing[];
  show: ListName;
  list: Paged<ShownVehicle>;
  /** The whole list, up to a limit. `provider` is an index into `providers`. */
  dots: [longitude: number, latitude: number, mark: Mark, provider: number][];
  isMapCut: boolean;
}

function depthOf({ ban }: ShownVehicle): number {
  return ban?.metres ?? 0;
}

function markOf({ ban, overstay }: ShownVehicle): Mark {
  if (ban) return "banned";
  return overstay ? "overstaying" : "parked";
}

/** How each provider stands, and one list of their vehicles. */
export async function readVehicles(app: App, actor: Actor, query = new URLSearchParams()): Promise<VehiclesOverview> {
  const { show, provider, page } = parseOrRefuse(querySchema, Object.fromEntries(query));
  const settings = await readVehicleSettings(app.db.read);
  const standings = await readStandings(app, actor, settings, query.get("jurisdiction"));
  const providers = standings.map(({ standing }) => standing);
  const chosen = standings.filter(({ standing }) => provider === undefined || standing.id === provider);
  const listed = LISTS[show](chosen.flatMap(({ vehicles }) => vehicles));
  const placed = listed.filter(({ place }) => place);
  const numbers = new Map(providers.map(({ id }, index) => [id, index]));
  const dots = placed.slice(0, MOST_ON_MAP).map((vehicle): VehiclesOverview["dots"][number] => {
    const [longitude = 0, latitude = 0] = vehicle.place?.map((degrees) => Number(degrees.toFixed(6))) ?? [];
    return [longitude, latitude, markOf(vehicle), numbers.get(vehicle.providerId) ?? 0];
  });
  return { settings, providers, show, list: pageOf(listed, page), dots, isMapCut: placed.length > dots.length };
}

import { openRoute } from "@/app/_routing/screen-route";
import { parseSpot, zonesCovering } from "@/lib/geographies/covering";
import { inForceAt } from "@/lib/geographies/zone";

export const GET = openRoute(async ({ app, query }) => {
  const { place, at } = parseSpot(app, query);
  const zones = await zonesCovering(app, place);
  // A policy binds on the ground of every zone that it names, even one that has left the map.
  return { at, zones: zones.filter((zone) => inForceAt(zone, at)), geographyIds: zones.map((zone) => zone.id) };
});

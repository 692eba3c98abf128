import type { MapZone } from "@/components/map/zone-map";
import type { OutlinedZone } from "@/lib/geographies/zone";
import type { EffectStyle } from "./effects";

const drawn = new WeakMap<OutlinedZone, MapZone>();

/** A zone in a rule's colour. While that stays the same so does the object, and the map does not draw it again. */
export function styledZone(zone: OutlinedZone, style: EffectStyle, label = style.label): MapZone {
  const known = drawn.get(zone);
  if (known?.style === style && (known.note ?? "") === label) return known;
  const { id, name, prevIds } = zone;
  const styled = { id, name, prevIds, geometry: zone.outline, style, note: label || undefined };
  drawn.set(zone, styled);
  return styled;
}

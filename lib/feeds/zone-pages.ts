import { setImmediate as yieldTurn } from "node:timers/promises";
import type { Zone } from "@/lib/geographies/zone";

const MOST_ZONES = 200;
const MOST_VERTICES = 30_000;

/** Zones a few at a time, with a turn of the event loop after each page, so that other requests are not held up. */
export async function* inPages(zones: Zone[]): AsyncGenerator<Zone[]> {
  let page: Zone[] = [];
  let vertices = 0;
  for (const zone of zones) {
    page.push(zone);
    vertices += zone.vertices;
    if (page.length < MOST_ZONES && vertices < MOST_VERTICES) continue;
    yield page;
    await yieldTurn();
    page = [];
    vertices = 0;
  }
  if (page.length > 0) yield page;
}

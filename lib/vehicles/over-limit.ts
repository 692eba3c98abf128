import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { readVehicleSettings } from "./settings";
import { readStandings, type ShownFigure } from "./standings";

/**
 * The providers in an actor's reach that are now outside a cap, a minimum, a share or a time limit, each with those
 * figures. One with no data is not listed, so an empty list does not say that all comply.
 */
export async function providersOverLimit(
  app: App,
  actor: Actor,
): Promise<{ id: string; name: string; figures: ShownFigure[] }[]> {
  const standings = await readStandings(app, actor, await readVehicleSettings(app.db.read));
  return standings.flatMap(({ standing: { id, name, counts } }) => {
    const figures = counts?.figures.filter(({ isBreached }) => isBreached) ?? [];
    return figures.length > 0 ? { id, name, figures } : [];
  });
}

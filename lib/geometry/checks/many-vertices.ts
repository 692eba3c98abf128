import { countVertices } from "../measure";
import { type Check, FIELD } from "./subject";

const MANY_VERTICES = 10_000;

export const checkManyVertices: Check = (features) => {
  const vertices = features.reduce((sum, { geometry }) => sum + countVertices(geometry), 0);
  if (vertices <= MANY_VERTICES) return [];
  const message = `It has ${vertices.toLocaleString("en-US")} vertices, which may be more than a vehicle can load.`;
  return [{ code: "many-vertices", severity: "warning", field: FIELD, message, fixes: ["simplify"] }];
};

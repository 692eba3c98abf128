import { firstPlaceOf, partsOf } from "../parts";
import { type Check, FIELD } from "./subject";

export const checkNoArea: Check = (features) => {
  const found = features.flatMap(({ index, geometry }) =>
    partsOf(geometry)
      .filter((part) => part.type !== "Polygon")
      .map((part) => ({ index, part })),
  );
  const [first] = found;
  if (!first) return [];
  const subject =
    found.length > 1
      ? `${found.length.toLocaleString("en-US")} points or lines have`
      : `A ${first.part.type === "Point" ? "point" : "line"} has`;
  return [
    {
      code: "no-area",
      severity: "warning",
      field: FIELD,
      message: `${subject} no area, so no vehicle is ever inside.`,
      feature: first.index,
      place: firstPlaceOf(first.part),
      fixes: ["buffer"],
    },
  ];
};

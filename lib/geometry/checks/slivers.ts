import { firstPlaceOf } from "../parts";
import { sliversOf } from "../slivers";
import { type Check, FIELD } from "./subject";

export const checkSlivers: Check = (features) => {
  // The halves of a ring that crosses itself cancel out, which would pass for a sliver.
  const found = features
    .filter(({ invalidity }) => !invalidity)
    .flatMap(({ index, geometry }) => sliversOf(geometry).map((ring) => ({ index, ring })));
  const [first] = found;
  if (!first) return [];
  const subject =
    found.length > 1
      ? `${found.length.toLocaleString("en-US")} parts or holes are slivers`
      : "A part or hole is a sliver";
  return [
    {
      code: "slivers",
      severity: "warning",
      field: FIELD,
      message: `${subject}, too small or thin for a vehicle's GPS to tell.`,
      feature: first.index,
      place: firstPlaceOf({ type: "LineString", coordinates: first.ring }),
      fixes: ["drop-slivers"],
    },
  ];
};

import { EFFECT_STYLES } from "@/components/catalog/effects";
import { formatLength } from "@/components/ui/formats";
import type { LineStyle } from "@/components/ui/swatch";
import type { Leave } from "@/lib/positions/answers";
import type { CheckedRow } from "@/lib/positions/check-file";
import type { ListedProvider } from "@/lib/positions/read-subjects";
import type { Subject } from "@/lib/positions/rows";
import { capitalised } from "@/lib/words/text";
import { lengthUnit, type Units } from "@/lib/words/units";

const kindLike = (label: string, { color }: LineStyle): { label: string; style: LineStyle } => ({
  label,
  style: { color, fillOpacity: 0.9 },
});

/** The strictest thing that is true of a row, in the colours that the rules have on every map. */
export const ROW_KINDS = {
  noRiding: kindLike("No riding", EFFECT_STYLES["no-riding"]),
  noParking: kindLike("No parking", EFFECT_STYLES["no-parking"]),
  slow: kindLike("Speed limit", EFFECT_STYLES.slow),
  allowed: kindLike("Allowed", EFFECT_STYLES.allowed),
  unchecked: kindLike("Not checked", EFFECT_STYLES["other-hours"]),
};

export function kindOf({ answer }: CheckedRow): keyof typeof ROW_KINDS {
  if (!answer) return "unchecked";
  if (!answer.mayRide) return "noRiding";
  if (!answer.mayPark) return "noParking";
  return answer.speedLimit === undefined ? "allowed" : "slow";
}

/** "No parking, speed limit 8 mph" */
export function answerWords({ mayRide, mayPark, writtenLimit }: Leave): string {
  if (!mayRide) return mayPark ? "No riding, parking allowed" : "No riding or parking";
  if (!writtenLimit) return mayPark ? "Riding and parking allowed" : "No parking";
  return `${mayPark ? "Parking allowed" : "No parking"}, speed limit ${writtenLimit}`;
}

/** To a tenth of a metre or a foot, which is finer than any tracker. */
export function distanceWords(metres: number, units: Units): string {
  const tenth = lengthUnit(units).metres / 10;
  return formatLength(Math.round(metres / tenth) * tenth, units);
}

export function providerWords(
  { providerId, strangeProvider }: Subject,
  providers: ListedProvider[],
): string | undefined {
  return providers.find(({ id }) => id === providerId)?.name ?? providerId ?? strangeProvider;
}

export function vehicleWords({ types, propulsion, strangeType }: Subject): string | undefined {
  const names = types?.map((type) => type.replace(/^scooter_(.*)/, "$1 scooter"));
  const words = [names?.join(" or "), propulsion].filter(Boolean).join(", ").replaceAll("_", " ");
  return strangeType ?? (capitalised(words) || undefined);
}

const ID_HEADING = /^(id|no\.?|nr\.?|#)$|ticket|citation|fine|case|notice|ref|^(bike|vehicle|device)[ _]?id$/i;

/** Names a row as its file does, by its ticket's or its vehicle's number, where it has one. */
export function rowNamer(headings: string[]): (row: CheckedRow) => string {
  const column = headings.findIndex((heading) => ID_HEADING.test(heading) && !/amount|date|time|type/i.test(heading));
  return ({ label, cells }) => (cells[column] ? `${label} · ${cells[column]}` : label);
}

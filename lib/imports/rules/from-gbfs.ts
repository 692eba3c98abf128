import type { Note } from "@/lib/formats/types";
import { excerpt } from "@/lib/formats/values";
import {
  type Declaration,
  type DeclaredRule,
  guessVehicleType,
  permissionsFor,
  vehicleIdsOf,
} from "@/lib/gbfs/declared";
import { listed, VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { badField } from "@/lib/refusal";
import { formatCount } from "@/lib/words/units";
import type { RuleChoices } from "./choices";
import type { RuleQuestion, VehicleId } from "./report";
import type { Rulebook, Terms } from "./statements";

interface Translation {
  books: Rulebook[];
  vehicleIds: VehicleId[];
  questions: RuleQuestion[];
  notes: Note[];
}

function vehiclesOf(declaration: Declaration, { vehicles }: RuleChoices): VehicleId[] {
  const [ids, chosen] = [vehicleIdsOf(declaration), new Map(vehicles)];
  const stranger = [...chosen.keys()].find((id) => !ids.includes(id));
  if (stranger !== undefined)
    throw badField("vehicles", `the file has no vehicle type “${stranger}”; it has: ${ids.join(", ") || "none"}`);
  return ids.map((id) => ({
    id,
    type: chosen.get(id) ?? VEHICLE_TYPES.find((type) => type === id),
    guess: guessVehicleType(id),
  }));
}

function notesOnVehicles(vehicleIds: VehicleId[]): Note[] {
  return VEHICLE_TYPES.flatMap((type): Note[] => {
    const ids = vehicleIds.filter((vehicle) => vehicle.type === type).map(({ id }) => `“${excerpt(id)}”`);
    const message = `A policy cannot tell ${listed(ids)} apart, so ${VEHICLE_NAMES[type]} get the strictest of their rules.`;
    return ids.length > 1 ? [{ kind: "warning", message }] : [];
  });
}

/** `zoneIds` are the ids of the declaration's zones, in their order. */
export function translateGbfs(declaration: Declaration, zoneIds: string[], choices: RuleChoices): Translation {
  const { zones, globalRules } = declaration;
  const bookOf = (termsIn: (rules: DeclaredRule[]) => Terms | undefined, vehicleTypes?: VehicleType[]): Rulebook => ({
    vehicleTypes,
    statements: zones.flatMap(({ rules, start, end }, place) => {
      const terms = termsIn(rules);
      return terms ? [{ zoneId: zoneIds[place] as string, terms, start, end }] : [];
    }),
    elsewhere: termsIn(globalRules),
  });
  const vehicleIds = vehiclesOf(declaration, choices);
  const notes: Note[] = [];
  const throughOnly = zones.filter(({ rules }) =>
    rules.some(({ permissions: { mayRide, mayStart, mayPark } }) => !mayRide && (mayStart || mayPark)),
  );
  if (throughOnly.length > 0) {
    const message = `MDS cannot tell riding through a zone from riding to or from it. In ${formatCount(throughOnly.length, "zone")} where trips may start or end, all riding is banned.`;
    notes.push({ kind: "warning", message });
  }

  if (choices.allVehicles) {
    const several = zones.filter(({ rules }) => rules.length > 1).length;
    const message = `Only the first rule was taken in ${formatCount(several, "zone")} with several.`;
    if (several > 0) notes.push({ kind: "info", message });
    return { books: [bookOf(([first]) => first?.permissions)], vehicleIds, questions: [], notes };
  }

  // An id that is not answered yet still gets a type, so that the other questions are asked at the same time.
  const typeOf = ({ type, guess }: VehicleId): VehicleType[] =>
    [type ?? guess ?? ("other" as const)].filter((one) => one !== "none");
  const books = vehicleIds
    .filter((vehicle) => typeOf(vehicle).length > 0)
    .map((vehicle) => bookOf((rules) => permissionsFor(rules, vehicle.id), typeOf(vehicle)));
  const others = VEHICLE_TYPES.filter((type) => !vehicleIds.flatMap(typeOf).includes(type));
  if (others.length > 0) books.push(bookOf((rules) => permissionsFor(rules, undefined), others));

  const unknown = vehicleIds.filter(({ type }) => !type);
  const question: RuleQuestion = {
    about: "vehicles",
    message: "The file's rules name the operator's own vehicle types.",
    details: unknown.map(({ id, guess }) => (guess ? `${id} (perhaps ${guess})` : id)),
  };
  return {
    books,
    vehicleIds,
    questions: unknown.length > 0 ? [question] : [],
    notes: [...notes, ...notesOnVehicles(vehicleIds)],
  };
}

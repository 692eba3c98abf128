import { wordsOf } from "@/lib/formats/readers/axis-headings";
import type { SampledColumn } from "@/lib/formats/readers/time-columns";
import { excerpt } from "@/lib/formats/values";
import { typeNamed } from "@/lib/gbfs/declared";
import { knownTypes } from "@/lib/imports/rules/sheet/vehicle-cells";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { uuidSchema } from "@/lib/mds/values";
import type { KnownVehicle } from "@/lib/rules/verdict";
import { plain, remembered } from "@/lib/words/read";
import { isSameName } from "@/lib/words/text";
import type { Subject } from "./rows";

export interface ListedProvider {
  id: string;
  /** The id that it had before its MDS id was known. */
  localId: string | null;
  name: string;
}

const PROVIDER_HEADING =
  /provider|operator|company|vendor|permit ?(tee|holder)|anbieter|betreiber|operat(eu|o)r|operador|proveedor|aanbieder/;
const TYPE_HEADING =
  /^(vehicle|device) ?(type|kind|class)( id)?$|form ?factor|type (of|de) vehic|fahrzeug(typ|art)|tipo d[ei] ve|voertuigtype/;
const NOTHING = /^(|-|\?|null|none|n\/?a|unknown)$/i;
const PEDAL_ASSISTED = /^(e|electric) ?(?=(cargo ?)?(bike|bicycle))/;

/** Whole names only, as in a sheet of rules. A row is one vehicle, so "e-bike" says all that a rule can ask of it. */
function vehicleNamed(text: string): KnownVehicle | undefined {
  const words = plain(text).replace(/[-_ ]+/g, " ");
  const exact = typeNamed(words.replaceAll(" ", "_"));
  // MDS 1.x and GBFS 2.x call a standing scooter just "scooter".
  if (exact || /^(e ?|electric )?scooter$/.test(words)) return { types: [exact ?? "scooter_standing"] };
  if (words === "pedelec") return { types: ["bicycle"], propulsion: "electric_assist" };
  const types = knownTypes(words.replace(PEDAL_ASSISTED, ""));
  if (!types || types.length === VEHICLE_TYPES.length) return undefined;
  return PEDAL_ASSISTED.test(words) ? { types, propulsion: "electric_assist" } : { types };
}

/** An id need not be listed, since a policy may name any. */
function providerNamed(text: string, providers: ListedProvider[]): string | undefined {
  const id = uuidSchema.safeParse(text.replace(/^\{(.*)\}$/, "$1")).data;
  if (id) return providers.find(({ localId }) => localId === id)?.id ?? id;
  const [only, other] = providers.filter(({ name }) => isSameName(name, text));
  return other ? undefined : only?.id;
}

function shareOf(cells: string[], test: (cell: string) => unknown): number {
  return cells.filter(test).length / (cells.length || 1);
}

/** The column that is headed as a provider's and names most of them, or else one that is mostly providers' names. */
export function findProviderColumn(columns: SampledColumn[], providers: ListedProvider[]): string | undefined {
  const known = ({ cells }: SampledColumn): number => shareOf(cells, (cell) => providerNamed(cell, providers));
  const isListed = (cell: string): boolean => providers.some(({ id }) => id === providerNamed(cell, providers));
  const headed = columns.filter(({ heading, cells }) => cells.length > 0 && PROVIDER_HEADING.test(wordsOf(heading)));
  const [best] = headed.toSorted((one, other) => known(other) - known(one));
  return (best ?? columns.find(({ cells }) => shareOf(cells, isListed) > 0.5))?.heading;
}

export function findTypeColumn(columns: SampledColumn[]): string | undefined {
  const namesTypes = ({ cells }: SampledColumn): boolean =>
    shareOf(cells, (cell) => vehicleNamed(cell) && !/^other$/i.test(cell)) > 0.5;
  const headed = columns.filter(({ heading }) => TYPE_HEADING.test(wordsOf(heading)));
  return (headed.find(namesTypes) ?? columns.find(namesTypes) ?? headed[0])?.heading;
}

/** Reads a row's cells for its provider and its vehicle type. Either may be empty. */
export function subjectReader(
  providers: ListedProvider[],
  fallbackId: string | undefined,
): (provider: string, type: string) => Subject {
  const whose = (text: string): Subject => {
    const providerId = NOTHING.test(text) ? fallbackId : providerNamed(text, providers);
    return providerId || NOTHING.test(text) ? { providerId } : { strangeProvider: excerpt(text) };
  };
  const what = (text: string): Subject =>
    NOTHING.test(text) ? {} : (vehicleNamed(text) ?? { types: VEHICLE_TYPES, strangeType: excerpt(text) });
  const readerFor = remembered((provider) => remembered((type): Subject => ({ ...whose(provider), ...what(type) })));
  return (provider, type) => readerFor(provider)(type);
}

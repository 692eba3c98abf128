import { guessVehicleType } from "@/lib/gbfs/declared";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { plain } from "@/lib/words/read";
import type { RuleChoices } from "../choices";
import type { VehicleId } from "../report";

const SCOOTER = "(scooters?|trottinettes?|patinetes?|monopattin[oi]|trotinetes?|tretroller|hulajnog[ai])";

/** Whole names only. "E-bikes" is asked about, since a rule for bicycles binds the others too. */
const NAMES: [RegExp, readonly VehicleType[]][] = [
  [/^(all|any|every|alle|tous|todos|tutti)( vehicles?| types?| fahrzeuge)?$/, VEHICLE_TYPES],
  [new RegExp(`^(e ?|electric )?${SCOOTER}$`), ["scooter_standing", "scooter_seated"]],
  [/^((standing|stand up|kick) (e ?)?scooters?|scooter standing)$/, ["scooter_standing"]],
  [/^((seated|sit down) (e ?)?scooters?|scooter seated)$/, ["scooter_seated"]],
  [/^(bikes?|(bi)?cycles?|fahrrad(er)?|velos?|bicicletas?|bici|biciclett[ae]|fiets(en)?|rowery?)$/, ["bicycle"]],
  [/^(cargo ?(bike|bicycle)s?|lastenrad(er)?|bakfiets(en)?)$/, ["cargo_bicycle"]],
  [/^(mopeds?|cyclomoteurs?|ciclomotor(es|e|i)?|bromfiets(en)?)$/, ["moped"]],
  [/^motor ?(cycle|bike)s?$/, ["motorcycle"]],
  [/^(cars?|autos?|pkw|voitures?|coches?)$/, ["car"]],
  [/^(trucks?|lorry|lorries|lkw)$/, ["truck"]],
  [/^bus(s?es)?$/, ["bus"]],
  [/^(delivery )?robots?$/, ["delivery_robot"]],
  [/^other( vehicles)?$/, ["other"]],
];
const SEPARATOR = /\s*(?:[,;/&+|\n]|\s(?:and|or|und|et|y|en)\s)\s*/i;
const ALL_BUT = /^(?:all(?: vehicles)? (?:but|except)|except|not) /i;

export function knownTypes(name: string): readonly VehicleType[] | undefined {
  const words = plain(name)
    .replace(/[^\p{L}\d]+/gu, " ")
    .replace(/^only | only$/, "");
  return NAMES.find(([pattern]) => pattern.test(words.trim()))?.[1];
}

/** True for a cell that lists some kinds of vehicle, and nothing else. */
export function namesVehicles(cell: string): boolean {
  const names = cell
    .replace(ALL_BUT, "")
    .replace(/\be-?(?=bike)/gi, "")
    .split(SEPARATOR);
  return names.every((name) => knownTypes(name)?.includes("other") === false);
}

/** Reads the cells that say which vehicles a rule is for, and keeps the names that a person must match to a type. */
export class VehicleReader {
  private readonly strangers = new Map<string, VehicleId>();
  private readonly chosen: Map<string, VehicleType | "none">;

  constructor({ vehicles }: Pick<RuleChoices, "vehicles">) {
    this.chosen = new Map(vehicles.map(([name, type]) => [plain(name), type]));
  }

  private typesNamed(name: string): readonly VehicleType[] {
    const key = plain(name);
    const known = knownTypes(name);
    const type = this.chosen.get(key);
    if (known && !type) return known;
    const guess = guessVehicleType(key);
    if (!this.strangers.has(key)) this.strangers.set(key, { id: name, type, guess });
    return type === "none" ? [] : [type ?? guess ?? "other"];
  }

  /** Undefined for every vehicle. */
  read(text: string): VehicleType[] | undefined {
    // A list in JSON comes as its text.
    const list = text.replace(/[[\]"]/g, "").trim();
    if (!list) return undefined;
    const names = list.replace(ALL_BUT, "").split(SEPARATOR).filter(Boolean);
    const named = names.flatMap((name) => this.typesNamed(name));
    const types = VEHICLE_TYPES.filter((type) => named.includes(type) !== ALL_BUT.test(list));
    return types.length < VEHICLE_TYPES.length ? types : undefined;
  }

  list(): VehicleId[] {
    return [...this.strangers.values()];
  }
}

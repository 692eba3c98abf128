import canonicalize from "canonicalize";
import { badField } from "@/lib/refusal";
import { toMdsText } from "../values";

export type Fields = Record<string, unknown>;

/** A mend that may change what a policy means, which its reader must be shown and not merely be able to find. */
export interface ChangeOfMeaning {
  field: string;
  message: string;
}

function isBlank(value: unknown): boolean {
  return value === "" || (typeof value === "object" && Object.keys(value ?? {}).length === 0);
}

/** Mends one object of a policy that is being read, and keeps a note of each change. */
export class FieldReader {
  constructor(
    /** Another system's file gets more leeway than a request, whose sender can correct it. */
    readonly fromFile: boolean,
    readonly notes: string[] = [],
    readonly changesOfMeaning: ChangeOfMeaning[] = [],
    private readonly path = "",
  ) {}

  within(path: string): FieldReader {
    return new FieldReader(this.fromFile, this.notes, this.changesOfMeaning, `${this.path}${path}.`);
  }

  note(field: string, change: string): void {
    this.notes.push(`${this.path}${field}: ${change}`);
  }

  warn(field: string, message: string): void {
    this.changesOfMeaning.push({ field: `${this.path}${field}`, message });
  }

  refuse(field: string, reason: string): never {
    throw badField(`${this.path}${field}`, reason);
  }

  /** A copy without its nulls, or those of the named lists that are empty. Both mean the same as no field. */
  withoutBlanks(fields: Fields, lists: string[]): Fields {
    return Object.fromEntries(
      Object.entries(fields).filter(([field, value]) => {
        const isEmpty = lists.includes(field) && typeof value === "object" && Object.keys(value ?? {}).length === 0;
        if (value === null || isEmpty) this.note(field, `was ${value === null ? "null" : "empty"}, and was left out`);
        return value !== null && value !== undefined && !isEmpty;
      }),
    );
  }

  rename(fields: Fields, older: string, current: string): void {
    if (!(older in fields)) return;
    if (current in fields && canonicalize(fields[current]) !== canonicalize(fields[older])) return;
    fields[current] = fields[older];
    delete fields[older];
    this.note(older, `was read as ${current}`);
  }

  fitText(fields: Fields, field: string): void {
    const text = fields[field];
    if (!this.fromFile || typeof text !== "string" || toMdsText(text) === text) return;
    fields[field] = toMdsText(text);
    this.note(field, "was trimmed to one line of at most 255 characters");
  }

  /** Leaves out the fields that MDS does not have, but refuses one that `mayBind` vehicles or providers. */
  dropUnknown(fields: Fields, known: string[], mayBind: (field: string) => boolean): void {
    for (const field of Object.keys(fields).filter((key) => !known.includes(key))) {
      if (!isBlank(fields[field]) && mayBind(field)) {
        this.refuse(
          toMdsText(field),
          "the MDS 2.0 schema cannot carry this field, and leaving it out could change whom the policy binds or what it asks. Correct or remove it in the file",
        );
      }
      delete fields[field];
      this.note(toMdsText(field), "is not an MDS field, and was left out");
    }
  }
}

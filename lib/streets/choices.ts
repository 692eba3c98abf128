import { z } from "zod";
import { readChoicesSchema } from "@/lib/imports/choices";

export const streetChoicesSchema = readChoicesSchema.extend({
  /** The columns that make up a street's name, in order. Left out: our best guess. */
  nameColumns: z.array(z.string().max(1000)).min(1).max(10).optional(),
});

export type StreetChoices = z.output<typeof streetChoicesSchema>;

import { z } from "zod";
import { readChoicesSchema } from "@/lib/imports/choices";
import { uuidSchema } from "@/lib/mds/values";
import { DATE_ORDERS } from "@/lib/words/read-date";

/** Each has a map to draw. More are printed in several goes. */
export const MOST_SHEETS = 100;

const headingSchema = z.string().max(1000);

/** How to read a file of positions. What is left out is found from the file, or asked about. */
export const checkChoicesSchema = readChoicesSchema
  .pick({ crs: true, layerCrs: true, layers: true, encoding: true, swapAxes: true, columns: true, decimalMark: true })
  .extend({
    /** One column of dates with times, or one of dates and one of times. */
    timeFields: z.array(headingSchema).min(1).max(2).optional(),
    dateOrder: z.enum(DATE_ORDERS).optional(),
    /** Empty: the file has none. */
    providerField: headingSchema.optional(),
    vehicleTypeField: headingSchema.optional(),
    /** For the rows that name no provider. */
    providerId: uuidSchema.optional(),
  });

export type CheckChoices = z.output<typeof checkChoicesSchema>;

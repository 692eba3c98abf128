import { z } from "zod";
import { nameSchema, textSchema, timestampSchema, uuidListSchema, uuidSchema } from "./values";
import { isBefore, type Version } from "./versions";

/** An MDS 2.0 geography without `geography_json`. Only a draft lacks `published_date`. */
export const geographyFieldsSchema = z.object({
  geography_id: uuidSchema,
  name: nameSchema,
  description: textSchema.optional(),
  geography_type: textSchema.optional(),
  published_date: timestampSchema.optional(),
  effective_date: timestampSchema.optional(),
  retire_date: timestampSchema.optional(),
  prev_geographies: uuidListSchema.optional(),
});

export type GeographyFields = z.infer<typeof geographyFieldsSchema>;

function fieldsIn(version: Version, fields: GeographyFields): object {
  if (!isBefore(version, "1.1")) return fields;
  const { published_date, geography_type: _type, retire_date: _retired, ...rest } = fields;
  return { ...rest, publish_date: published_date };
}

/** A geography's JSON text, with stored GeoJSON text spliced in unparsed. A summary has none. */
export function geographyText(version: Version, fields: GeographyFields, shapeText?: string): string {
  const text = JSON.stringify(fieldsIn(version, fields));
  return shapeText === undefined ? text : `${text.slice(0, -1)},"geography_json":${shapeText}}`;
}

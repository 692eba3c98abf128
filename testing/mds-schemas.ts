import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { parse } from "yaml";
import { sharedPath } from "./shared";

const GEOJSON = "models/data-types/geojson-featurecollection.yaml";
const load = (file) => parse(readFileSync(sharedPath("mds/schemas", file), "utf8"));
const faultsOf = (validate) => (value) =>
  validate(value) ? [] : validate.errors.map((error) => `${error.instancePath} ${error.message}`);

let modern = null;

/** The official 2.0 schema of a model, such as `geography` or `response/error`, as a function that lists faults. */
export function schema20(model) {
  if (!modern) {
    modern = addFormats(new Ajv2020({ strict: false }));
    for (const file of readdirSync(sharedPath("mds/schemas/2.0/models"), { recursive: true })) {
      if (!file.endsWith(".yaml")) continue;
      const { $schema, $id, ...schema } = load(`2.0/models/${file}`);
      modern.addSchema(schema, `models/${file}`);
    }
  }
  return faultsOf(modern.getSchema(`models/${model}.yaml`));
}

/** An official 1.x response schema, such as `1.2/policy.json`, as a function that lists faults. */
export function schema1x(file) {
  const read = (name) =>
    JSON.parse(JSON.stringify(load(name)), (key, value) =>
      key === "$id" && value.startsWith?.("#") ? undefined : value,
    );
  const ajv = addFormats(new Ajv({ strict: false }));
  ajv.addMetaSchema(createRequire(import.meta.url)("ajv/dist/refs/json-schema-draft-06.json"));
  const schema = read(file);
  if (file.startsWith("1.2/geograph")) ajv.addSchema(load(`2.0/${GEOJSON}`));
  if (file === "1.2/geography.json") delete schema.properties.geography.additionalProperties;
  return faultsOf(ajv.compile(schema));
}

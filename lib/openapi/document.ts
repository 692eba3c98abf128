import { z } from "zod";
import { mediaTypeOf } from "@/lib/mds/negotiate";
import { uuidSchema } from "@/lib/mds/values";
import { CURRENT_VERSION, RELEASES, VERSIONS } from "@/lib/mds/versions";
import { isMds, OPERATIONS, type Operation, PARAMETERS, REFUSALS, refusalsOf } from "./operations";
import { SCHEMAS, type SchemaName } from "./schemas";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

const uriOf = (name: string): string => `#/components/schemas/${name}`;
const content = (type: string, name: SchemaName): object => ({
  content: { [type]: { schema: { $ref: uriOf(name) } } },
});

/** The JSON Schema of every body, generated from the zod schemas that check them. */
export function componentSchemas(): Record<string, JsonSchema> {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(SCHEMAS)) registry.add(schema, { id });
  const { schemas } = z.toJSONSchema(registry, { io: "input", uri: uriOf });
  return Object.fromEntries(
    Object.entries(schemas).map(([name, { $schema: _dialect, $id: _id, ...schema }]) => [name, schema]),
  );
}

function parameter(name: string, place: "path" | "query", type: z.ZodType): object {
  const { $schema: _dialect, description, ...schema } = z.toJSONSchema(type, { io: "input" });
  return { name, in: place, required: place === "path", description, schema };
}

/** Generated clients name their functions after these, so a public read's id leaves out its version. */
function operationIdOf({ call, scope }: Operation): string {
  const isAuthorsRead = scope !== undefined && call.startsWith("GET") && !call.endsWith("/meta");
  const words = call.replace("/mds/2.0", "").replace("{id}", "by id") + (isAuthorsRead ? " as author" : "");
  return words.toLowerCase().replace(/\W+/g, "_");
}

function operationObject(tag: string, operation: Operation): object {
  const { call, summary, scope, forProviders, query = [], body, status = 200, returns, mediaType } = operation;
  return {
    operationId: operationIdOf(operation),
    tags: [tag],
    summary,
    security: scope ? [{ token: [scope] }] : [...(forProviders ? [] : [{}]), { token: [] }],
    parameters: [
      ...(call.includes("{id}") ? [parameter("id", "path", uuidSchema)] : []),
      ...query.map((name) => parameter(name, "query", PARAMETERS[name])),
    ],
    requestBody: body && {
      required: !["Retirement", "Acknowledgement"].includes(body),
      ...content("application/json", body),
    },
    responses: {
      [status]: {
        description: "Success",
        ...content(mediaType ?? (isMds(call) ? mediaTypeOf(CURRENT_VERSION) : "application/json"), returns),
      },
      ...(!scope && !forProviders && { 304: { description: "Unchanged since If-None-Match or If-Modified-Since" } }),
      ...Object.fromEntries(
        refusalsOf(operation).map((code) => [
          code,
          { description: REFUSALS[code], ...content("application/json", "Error") },
        ]),
      ),
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [tag, operations] of Object.entries(OPERATIONS)) {
    for (const operation of operations) {
      const [method = "", path = ""] = operation.call.split(" ");
      paths[path] = { ...paths[path], [method.toLowerCase()]: operationObject(tag, operation) };
    }
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Zonebook",
      version: RELEASES[CURRENT_VERSION],
      description: `The MDS Geography, Policy and Jurisdiction APIs, described in MDS ${CURRENT_VERSION}. The public reads have the same addresses in each version (${VERSIONS.join(", ")}).`,
    },
    servers: [{ url: "/" }],
    tags: Object.keys(OPERATIONS).map((name) => ({ name })),
    paths,
    components: {
      schemas: componentSchemas(),
      securitySchemes: { token: { type: "http", scheme: "bearer", bearerFormat: "JWT" } },
    },
  };
}

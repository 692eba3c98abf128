import { Code, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Fact, Facts } from "@/components/ui/facts";
import { componentSchemas, type JsonSchema } from "@/lib/openapi/document";
import { OPERATIONS, type Operation, PARAMETERS, REFUSALS, refusalsOf } from "@/lib/openapi/operations";
import { MODELS } from "@/lib/openapi/schemas";
import classes from "./developers.module.css";

const asSchema = (value: unknown): JsonSchema =>
  typeof value === "object" && value !== null ? (value as JsonSchema) : {};

function typeOf(schema: JsonSchema): string {
  if (schema.$ref) return schema.$ref.slice(schema.$ref.lastIndexOf("/") + 1);
  if (schema.enum) return schema.enum.join(" | ");
  if (schema.anyOf)
    return schema.anyOf
      .map(typeOf)
      .filter((type) => type !== "null")
      .join(" or ");
  if (schema.type === "array") return `list of ${typeOf(asSchema(schema.items))}`;
  return schema.format ?? String(schema.type ?? "any JSON");
}

function fieldsOf(schema: JsonSchema): { name: string; text: string; description?: string }[] {
  return Object.entries(schema.properties ?? {}).map(([name, given]) => ({
    name,
    text: typeOf(asSchema(given)) + (schema.required?.includes(name) ? "" : ", optional"),
    description: asSchema(given).description,
  }));
}

function Entry({ name, summary, children }: { name: string; summary?: string; children: ReactNode }): ReactNode {
  return (
    <details className={classes.entry}>
      <summary>
        <code>{name}</code>{" "}
        <Text span inherit c="dimmed">
          {summary}
        </Text>
      </summary>
      <div>
        <Facts>{children}</Facts>
      </div>
    </details>
  );
}

function OperationEntry({
  operation,
  schemas,
}: {
  operation: Operation;
  schemas: Record<string, JsonSchema>;
}): ReactNode {
  const { call, summary, scope, query = [], body, status = 200, returns } = operation;
  const shapeOf = (name: string): ReactNode => {
    const schema = schemas[name] ?? {};
    const fields = fieldsOf(schema).map((field) => field.name + (schema.required?.includes(field.name) ? "" : "?"));
    return <Code>{fields.length > 0 ? `{ ${fields.join(", ")} }` : typeOf(schema)}</Code>;
  };
  return (
    <Entry name={call} summary={summary}>
      <Fact label="Token">{scope ? <Code>{scope}</Code> : "None needed"}</Fact>
      {query.map((name) => (
        <Fact key={name} label={`?${name}`}>
          {PARAMETERS[name].description}
        </Fact>
      ))}
      {body && <Fact label="Body">{shapeOf(body)}</Fact>}
      <Fact label={String(status)}>{shapeOf(returns)}</Fact>
      {refusalsOf(operation).map((code) => (
        <Fact key={code} label={String(code)}>
          {REFUSALS[code]}
        </Fact>
      ))}
    </Entry>
  );
}

/** The API reference, from the same tables as /openapi.json. */
export function Reference(): ReactNode {
  const schemas = componentSchemas();
  const group = (title: string, entries: ReactNode): ReactNode => (
    <div key={title}>
      <Title order={3} mb={6}>
        {title}
      </Title>
      {entries}
    </div>
  );
  return (
    <Stack gap="lg">
      {Object.entries(OPERATIONS).map(([title, operations]) =>
        group(
          title,
          operations.map((operation) => (
            <OperationEntry key={operation.call} operation={operation} schemas={schemas} />
          )),
        ),
      )}
      {group(
        "Objects",
        Object.keys(MODELS).map((model) => (
          <Entry key={model} name={model}>
            {fieldsOf(schemas[model] ?? {}).map(({ name, text, description }) => (
              <Fact key={name} label={name}>
                {text}
                {description && `. ${description}`}
              </Fact>
            ))}
          </Entry>
        )),
      )}
    </Stack>
  );
}

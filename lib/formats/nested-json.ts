import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";

const DEEPEST_WRAPPER = 8;

export interface Nested<Value> {
  value: Value;
  /** The objects around it, the innermost first. */
  holders: Properties[];
  /** The member that holds it, or holds the list that it is in. */
  key?: string;
  inList: boolean;
}

/** What `take` accepts in a document, however it is wrapped. Nothing is sought inside what it has accepted. */
export function findNested<Value>(
  json: unknown,
  take: (value: unknown, holder?: Properties) => Value | undefined,
): Nested<Value>[] {
  const found: Nested<Value>[] = [];
  const visit = (node: unknown, place: Omit<Nested<Value>, "value">, depth: number): void => {
    if (typeof node !== "object" || node === null || depth > DEEPEST_WRAPPER) return;
    const value = take(node, place.holders[0]);
    if (value !== undefined) found.push({ ...place, value });
    else if (Array.isArray(node)) {
      const inner = { ...place, inList: true };
      for (const member of node) visit(member, inner, depth + 1);
    } else if (isRecord(node)) {
      const holders = [node, ...place.holders];
      for (const [key, member] of Object.entries(node))
        if (key !== "coordinates") visit(member, { holders, key, inList: place.inList }, depth + 1);
    }
  };
  visit(json, { holders: [], inList: false }, 0);
  return found;
}

/** What the nearest wrapper calls it. */
export function titleAround({ holders }: Nested<unknown>): string | undefined {
  return holders
    .flatMap(({ layerDefinition, name, layerName, title }) => [
      isRecord(layerDefinition) && layerDefinition.name,
      name,
      layerName,
      title,
    ])
    .find((title): title is string => typeof title === "string" && title.trim() !== "");
}

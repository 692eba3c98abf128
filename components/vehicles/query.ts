/** How often the screens about vehicles ask again. */
export const REFRESH_EVERY = 10_000;

/** A route's address with those of the page's own parameters that it takes, and the jurisdiction, which all take. */
export function withQuery(path: string, parameters: Pick<URLSearchParams, "get">, names: string[]): string {
  const given = [...names, "jurisdiction"].flatMap((name) =>
    parameters.get(name) ? [[name, parameters.get(name) ?? ""]] : [],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

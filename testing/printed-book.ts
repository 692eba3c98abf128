import { execFileSync, spawnSync } from "node:child_process";
import { client } from "./http";

export const canReadPdfs = spawnSync("pdftotext", ["-v"]).status === 0;

/** Each page's text as Poppler reads it, without spaces, since a line may break anywhere. */
export function pagesOf(pdf) {
  const text = execFileSync("pdftotext", ["-raw", "-", "-"], { input: pdf, encoding: "utf8", maxBuffer: 2 ** 28 });
  return text.split("\f").slice(0, -1).map(squeezed);
}

export function squeezed(text) {
  return text.normalize("NFKC").replace(/\s/g, "");
}

/**
 * Holds a printed rule book of now against the server at `url`, and gives each disagreement. The book must have exactly
 * the policies that providers are told are in force. Whatever the evaluator says at a place, the book must say in the
 * same words, under the same rule, and of a zone that lies there.
 */
export async function disagreementsOf(pages, url, places) {
  const get = async (path) => (await client(url)("GET", path)).body;
  const now = Date.now();
  const policies = (await get("/mds/2.0/policies?active_only=true")).policies.filter(
    ({ start_date }) => start_date <= now,
  );
  // The heading of the later part stands in the contents too.
  const parts = pages.join("").split("Rulesthatstartlater");
  const inForce = parts[1] ?? parts[0];
  const marks = [...inForce.matchAll(/Record([\da-f-]{36})/g)];
  const faults = [];
  const printed = marks.map(([, id]) => id);
  for (const id of printed)
    if (!policies.some(({ policy_id }) => policy_id === id)) faults.push(`${id} is not in force`);
  for (const { policy_id, name } of policies) if (!printed.includes(policy_id)) faults.push(`${name} is missing`);

  const nameOf = (id) => squeezed(policies.find(({ policy_id }) => policy_id === id)?.name ?? "");
  const starts = marks.map(({ 1: id, index }, place) => inForce.lastIndexOf(`${place + 1}.${nameOf(id)}`, index));
  const articles = new Map(printed.map((id, place) => [id, inForce.slice(starts[place], starts[place + 1])]));
  let compared = 0;
  for (const [lng, lat] of places) {
    const { rules, zones } = await get(`/api/spot?lng=${lng}&lat=${lat}`);
    for (const { policy, sentence, effect } of [...rules.now, ...rules.overridden]) {
      const article = articles.get(policy.policy_id) ?? "";
      const named = policies
        .find(({ policy_id }) => policy_id === policy.policy_id)
        .rules.flatMap((rule) => rule.geographies);
      // The book words a permission as the exception to its ban.
      const isSaid =
        article.includes(squeezed(sentence.split(" here")[0])) || (effect === "allowed" && article.includes("except"));
      const isPlaced = zones.some(({ id, name }) => named.includes(id) && article.includes(squeezed(name)));
      if (!isSaid || !isPlaced) faults.push(`${policy.name} at ${lat}, ${lng} lacks ${isSaid ? "its zone" : sentence}`);
      compared += 1;
    }
  }
  return { faults, rules: printed.length, compared };
}

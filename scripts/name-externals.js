import { existsSync, readdirSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./fingerprint.js";

/**
 * Turbopack imports an external package as `name-hash`, through a symlink in .next/node_modules that `npm pack` drops.
 * This gives each its own name again, so that the build that is tested is the one that is packed.
 * @returns {void}
 */
export function nameExternals() {
  const links = path.join(ROOT, ".next/node_modules");
  if (!existsSync(links)) return;
  const { dependencies } = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));
  const renamings = readdirSync(links)
    .flatMap((entry) =>
      entry.startsWith("@") ? readdirSync(path.join(links, entry)).map((inner) => `${entry}/${inner}`) : entry,
    )
    .map((alias) => {
      const name = alias.replace(/-[0-9a-f]+$/, "");
      const isOurs =
        name in dependencies &&
        realpathSync(path.join(links, alias)) === realpathSync(path.join(ROOT, "node_modules", name));
      if (!isOurs) throw new Error(`The pages load ${name} at run time, so it must be in package.json's dependencies.`);
      return { alias, name };
    });

  const server = path.join(ROOT, ".next/server");
  for (const entry of readdirSync(server, { recursive: true, encoding: "utf8" })) {
    if (!entry.endsWith(".js") || !statSync(path.join(server, entry)).isFile()) continue;
    const before = readFileSync(path.join(server, entry), "utf8");
    const after = renamings.reduce((text, { alias, name }) => text.replaceAll(alias, name), before);
    if (after !== before) writeFileSync(path.join(server, entry), after);
  }
  rmSync(links, { recursive: true });
}

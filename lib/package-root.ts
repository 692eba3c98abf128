import path from "node:path";

/** A file that ships with the program. Bundles do not know where they are, so bin/zonebook.js says. */
export function packagePath(...parts: string[]): string {
  return path.join(/* turbopackIgnore: true */ process.env.ZONEBOOK_PACKAGE_ROOT ?? process.cwd(), ...parts);
}

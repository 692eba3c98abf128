import { readFileSync } from "node:fs";
import { Command } from "commander";
import { asRefusal } from "@/lib/db/faults";
import { questionIn } from "@/lib/imports/questions";
import { packagePath } from "@/lib/package-root";
import { printable } from "./printable";

const COMMANDS: Record<string, () => Promise<Command>> = {
  serve: async () => (await import("./serve")).serveCommand,
  import: async () => (await import("./import")).importCommand,
  convert: async () => (await import("./convert")).convertCommand,
  export: async () => (await import("./export")).exportCommand,
  compare: async () => (await import("./compare")).compareCommand,
  check: async () => (await import("./check")).checkCommand,
  user: async () => (await import("./user")).userCommand,
  token: async () => (await import("./token")).tokenCommand,
  webhook: async () => (await import("./webhook")).webhookCommand,
  backup: async () => (await import("./backup")).backupCommand,
  restore: async () => (await import("./restore")).restoreCommand,
  verify: async () => (await import("./verify")).verifyCommand,
  doctor: async () => (await import("./doctor")).doctorCommand,
};

const { description, version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
const program = new Command("zonebook").description(description).version(version);
// A command starts sooner without the others. Help and an unknown name need them all.
const all = Object.entries(COMMANDS);
const named = all.filter(([name]) => name === process.argv[2]);
for (const [, load] of named.length > 0 ? named : all) program.addCommand(await load());

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  const refusal = asRefusal(error);
  if (!refusal) throw error;
  console.error(`zonebook: ${printable(refusal.message)}`);
  for (const detail of refusal.details) if (detail !== refusal.message) console.error(`  ${printable(detail)}`);
  process.exitCode = questionIn(refusal) ? 2 : 1;
}

import { readFileSync } from "node:fs";
import { Command } from "commander";
import { asRefusal } from "@/lib/db/faults";
import { questionIn } from "@/lib/imports/questions";
import { packagePath } from "@/lib/package-root";
import { backupCommand } from "./backup";
import { checkCommand } from "./check";
import { compareCommand } from "./compare";
import { convertCommand } from "./convert";
import { doctorCommand } from "./doctor";
import { exportCommand } from "./export";
import { importCommand } from "./import";
import { printable } from "./map-files";
import { restoreCommand } from "./restore";
import { serveCommand } from "./serve";
import { tokenCommand } from "./token";
import { userCommand } from "./user";
import { verifyCommand } from "./verify";
import { webhookCommand } from "./webhook";

const COMMANDS = [
  serveCommand,
  importCommand,
  convertCommand,
  exportCommand,
  compareCommand,
  checkCommand,
  userCommand,
  tokenCommand,
  webhookCommand,
  backupCommand,
  restoreCommand,
  verifyCommand,
  doctorCommand,
];

const { description, version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
const program = new Command("zonebook").description(description).version(version);
for (const command of COMMANDS) program.addCommand(command);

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

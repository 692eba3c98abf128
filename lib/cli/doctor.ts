import { Command } from "commander";
import { loadConfig } from "@/lib/config";
import { checkSetUp } from "@/lib/server/check-set-up";
import { printable } from "./printable";

export const doctorCommand = new Command("doctor")
  .description("check the set-up, and say what to do about it; exits 1 on a problem")
  .action(async () => {
    for await (const { subject, state, words } of checkSetUp(loadConfig(process.env))) {
      console.log(`${state.padEnd(8)} ${subject.padEnd(11)} ${printable(words)}`);
      if (state === "problem") process.exitCode = 1;
    }
  });

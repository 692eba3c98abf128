import { Command } from "commander";
import { verifyLedger } from "@/lib/ledger/verify";
import { Refusal } from "@/lib/refusal";
import { withApp } from "./with-app";

export const verifyCommand = new Command("verify")
  .description("check that nothing published was altered, by recomputing every hash")
  .action(async () => {
    const { entries, hash, problems } = await withApp((app) => verifyLedger(app.db.read));
    if (problems.length > 0) throw new Refusal("conflict", "The published record does not match its ledger.", problems);
    console.log(`All is as it was published. Ledger entries: ${entries}. Last hash: ${hash}`);
  });

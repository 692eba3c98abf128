import { Command, Option } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import { uuidSchema } from "@/lib/mds/values";
import { checkFileAsCsv } from "@/lib/positions/check-file";
import type { Tally } from "@/lib/positions/check-job";
import type { Reading } from "@/lib/positions/rows";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { DATE_ORDERS } from "@/lib/words/read-date";
import { formatCount } from "@/lib/words/units";
import { loadFiles, printNotes, type ReadFlags, readChoicesOf, withPlaceFlags } from "./map-files";
import { repeated } from "./typed-flags";
import { withApp } from "./with-app";

interface CheckFlags extends ReadFlags {
  providerId?: string;
  details?: boolean;
  timeField?: string[];
  dateOrder?: string;
  providerField?: string;
  vehicleTypeField?: string;
}

function columnsRead({ timeFields, providerField, vehicleTypeField }: Reading): string | undefined {
  if (!timeFields) return undefined;
  const from = (field: string | undefined): string => (field ? `“${field}”` : "no column");
  const times = timeFields.map(from).join(" with ");
  return `Times are from ${times}, providers from ${from(providerField)}, and vehicle types from ${from(vehicleTypeField)}.`;
}

function summaryOf({ rows, noParking, noRiding, flagged, unchecked }: Tally): string {
  const kinds = `${noParking} where parking was banned, ${noRiding} where riding was`;
  return `${formatCount(rows, "row")}: ${kinds}, ${flagged} flagged, ${unchecked} not checked.`;
}

export const checkCommand = withPlaceFlags(new Command("check"))
  .description("print, as CSV, the rules that bound each position of a file at its time")
  .argument(
    "<file...>",
    "a table of positions with times, or a GBFS vehicle file with its vehicle_types.json if you have it; - for standard input",
  )
  .option("--provider-id <uuid>", "the provider of the rows that name none")
  .option("--details", "add each rule's version, reference and ledger hash, and when the provider heard of it")
  .option("--time-field <field>", "the column of times; give it twice for one of dates and one of times", repeated)
  .addOption(new Option("--date-order <order>", "how to read a date such as 03/04/2027").choices(DATE_ORDERS))
  .option("--provider-field <field>", "the column of providers' names or ids")
  .option("--vehicle-type-field <field>", "the column of vehicle types")
  .action(async (paths: string[], flags: CheckFlags) => {
    const providerId = parseOrRefuse(uuidSchema.optional(), flags.providerId, "--provider-id");
    const choices = { ...flags, ...readChoicesOf(flags), providerId, timeFields: flags.timeField };
    const files = await loadFiles(paths);
    const { reading, tally, csv, remarks } = await withApp((app) =>
      checkFileAsCsv(app, COMMAND_LINE, files, choices, { withDetails: Boolean(flags.details) }),
    );
    const columns = columnsRead(reading);
    printNotes([...reading.notes, ...(columns ? [{ kind: "info" as const, message: columns }] : [])]);
    process.stderr.write(remarks);
    process.stdout.write(csv);
    if (tally.rows > 0 && tally.unchecked === tally.rows) throw new Refusal("bad_param", "No row could be checked.");
    console.error(summaryOf(tally));
  });

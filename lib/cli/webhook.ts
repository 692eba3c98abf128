import { Command } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import { addWebhook, listWebhooks, removeWebhook, rotateWebhookSecret } from "@/lib/providers/webhooks";
import { numberFlag } from "./typed-flags";
import { withApp } from "./with-app";

const WARNINGS = {
  gone: "answered 410 Gone, and is turned off. Remove it, or turn it on again on the provider's page.",
  "other-secret": "does not work: it was saved under another ZONEBOOK_SECRET. Set that one, or add it again.",
};

export const webhookCommand = new Command("webhook").description("add, list, rotate and remove providers' webhooks");

webhookCommand
  .command("add <url>")
  .description("print the new webhook's signing secret, which is shown only this once")
  .requiredOption("--provider-id <uuid>", "the provider whose notices it gets")
  .option("--provider-name <name>", "its name, if it is not listed yet")
  .action(async (url: string, options: { providerId: string; providerName?: string }) => {
    const { secret, warning } = await withApp((app) => addWebhook(app, COMMAND_LINE, { url, ...options }));
    if (warning) console.error(`Warning: ${warning}`);
    console.log(secret);
  });

webhookCommand
  .command("list")
  .description("print id, provider id and address, separated by tabs")
  .action(async () => {
    for (const { id, providerId, address, status } of await withApp((app) => listWebhooks(app, COMMAND_LINE))) {
      console.log([id, providerId, address].join("\t"));
      if (status !== "active") console.error(`Warning: ${id} ${WARNINGS[status]}`);
    }
  });

webhookCommand
  .command("rotate <id>")
  .description("print a new signing secret, which is shown only this once")
  .option("--overlap-hours <number>", "how long the old secret signs beside it; 0 if it has leaked", "24")
  .action(async (id: string, options: { overlapHours: string }) => {
    const input = { overlapHours: numberFlag("--overlap-hours", options.overlapHours) };
    const { secret, overlapUntil } = await withApp((app) => rotateWebhookSecret(app, COMMAND_LINE, id, input));
    console.log(secret);
    if (overlapUntil) console.error(`The old secret signs too until ${new Date(overlapUntil).toISOString()}.`);
  });

webhookCommand
  .command("remove <id>")
  .description("stop sending to a webhook, at once")
  .action(async (id: string) => {
    await withApp((app) => removeWebhook(app, COMMAND_LINE, id));
    console.error(`Removed ${id}.`);
  });

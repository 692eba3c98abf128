import { Command } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import { addWebhook, listWebhooks, removeWebhook } from "@/lib/providers/webhooks";
import { withApp } from "./with-app";

export const webhookCommand = new Command("webhook").description("add, list and remove providers' webhooks");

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
    for (const { id, providerId, address } of await withApp((app) => listWebhooks(app, COMMAND_LINE))) {
      console.log([id, providerId, address].join("\t"));
    }
  });

webhookCommand
  .command("remove <id>")
  .description("stop sending to a webhook, at once")
  .action(async (id: string) => {
    await withApp((app) => removeWebhook(app, COMMAND_LINE, id));
    console.error(`Removed ${id}.`);
  });

import { Command } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import { SCOPE_NAMES } from "@/lib/access/permissions";
import { createToken } from "@/lib/access/tokens/create";
import { listTokens } from "@/lib/access/tokens/list";
import { revokeToken } from "@/lib/access/tokens/revoke";
import { DAY } from "@/lib/clock";
import { badField } from "@/lib/refusal";
import { printable } from "./printable";
import { numberFlag } from "./typed-flags";
import { withApp } from "./with-app";

interface CreateOptions {
  name: string;
  scope: string;
  providerId?: string;
  jurisdiction?: string[];
  days: string;
}

export const tokenCommand = new Command("token").description("create, list and revoke API tokens");

tokenCommand
  .command("create")
  .description("print a new token, which is shown only this once")
  .requiredOption("--name <name>", "who or what it is for")
  .option("--scope <scopes>", `separated by spaces: ${SCOPE_NAMES.join(" ")}`, "geographies:read:published")
  .option("--provider-id <uuid>", "the provider that it speaks for")
  .option("--jurisdiction <key...>", "limit it to these agency keys")
  .option("--days <number>", "how long it lasts", "365")
  .action(async ({ name, scope, providerId, jurisdiction, days }: CreateOptions) => {
    const lifetime = numberFlag("--days", days);
    if (lifetime <= 0) throw badField("--days", "must be a number above 0");
    const { token } = await withApp((app) =>
      createToken(app, COMMAND_LINE, {
        name,
        scopes: scope.split(/[\s,]+/).filter(Boolean),
        providerId,
        jurisdictions: jurisdiction,
        expiresAt: app.now() + Math.ceil(lifetime * DAY),
      }),
    );
    console.log(token);
  });

tokenCommand
  .command("list")
  .description("print id, status, expiry, name and scopes, separated by tabs")
  .action(async () => {
    for (const { id, status, expiresAt, name, scope } of await withApp((app) => listTokens(app, COMMAND_LINE))) {
      console.log([id, status, new Date(expiresAt).toISOString(), printable(name), scope].join("\t"));
    }
  });

tokenCommand
  .command("revoke <id>")
  .description("stop a token from working, at once")
  .action(async (id: string) => {
    await withApp((app) => revokeToken(app, COMMAND_LINE, id));
    console.error(`Revoked ${id}.`);
  });

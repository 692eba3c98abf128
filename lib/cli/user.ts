import { text } from "node:stream/consumers";
import { Command, Option } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import { addUser } from "@/lib/access/add-user";
import { changeEmail } from "@/lib/access/people/change";
import { ROLES } from "@/lib/access/permissions";
import { resetPassword } from "@/lib/access/reset-password";
import { withApp } from "./with-app";

/** Never a flag, which would show in the process list and the shell's history. */
async function askPassword(): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).split(/\r?\n/)[0] ?? "";
  const { default: prompt } = await import("@inquirer/password");
  return prompt({ message: "Password:" }, { output: process.stderr }).catch(() => process.exit(1));
}

export const userCommand = new Command("user").description("add staff, and change their passwords and email addresses");

userCommand
  .command("add <email>")
  .description("add a person; the password comes from a prompt or standard input")
  .addOption(new Option("--role <role>", "what they may do").choices(ROLES).makeOptionMandatory())
  .option("--name <name>", "the name that others see (default: the email)")
  .action(async (email: string, options: { role: string; name?: string }) => {
    const password = await askPassword();
    const user = await withApp((app) => addUser(app, COMMAND_LINE, { email, password, ...options }));
    console.error(`Added ${user.email} as ${user.role}.`);
  });

userCommand
  .command("reset-password <email>")
  .description("set a new password, from a prompt or standard input, and end their sign-ins")
  .action(async (email: string) => {
    const password = await askPassword();
    await withApp((app) => resetPassword(app, COMMAND_LINE, { email, password }));
    console.error(`Changed the password of ${email}.`);
  });

userCommand
  .command("change-email <email> <new-email>")
  .description("give a person another address; their open invitation or reset link stops working")
  .action(async (email: string, newEmail: string) => {
    const person = await withApp((app) => changeEmail(app, COMMAND_LINE, email, newEmail));
    console.error(`${person.name} now has the email ${person.email}.`);
  });

import type { Metadata } from "next";
import { runningApp } from "@/lib/running-app";
import { readSettings } from "@/lib/settings/read";

/** A title that holds a user's text. Next fills its title template with `replace`, which would expand a `$&` in it. */
export async function titleOf(text: string): Promise<Metadata["title"]> {
  const { agencyName } = await readSettings((await runningApp()).db.read);
  return { absolute: `${text} · ${agencyName}` };
}

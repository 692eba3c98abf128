import Negotiator from "negotiator";
import { headers } from "next/headers";
import { cache } from "react";
import { runningApp } from "@/lib/running-app";
import { readingFor } from "@/lib/settings/languages";
import { currentSettings } from "@/lib/settings/read";
import { type Reading, type Words, wordsFor } from "@/lib/words/messages";

const STAFF_PAGES = /^\/(admin|sign-in|setup|welcome)([/?]|$)/;

/** The language of a public page: that of `?lang=`, else the browser's, else the agency's. */
export const currentReader = cache(async (): Promise<{ reading: Reading; linkLanguage?: string }> => {
  const request = await headers();
  const named = new URLSearchParams(request.get("Zonebook-Page")?.replace(/^[^?]*/, "")).get("lang");
  const accepted = new Negotiator({ headers: { "accept-language": request.get("accept-language") ?? "" } }).languages();
  const reading = readingFor([named, ...accepted], (await currentSettings(await runningApp())).locale);
  return { reading, linkLanguage: named ? reading.language : undefined };
});

export const readerWords = cache(async (): Promise<Words> => wordsFor((await currentReader()).reading));

/** For the `lang` of any page. */
export async function pageLanguage(): Promise<string> {
  const isForStaff = STAFF_PAGES.test((await headers()).get("Zonebook-Page") ?? "");
  return isForStaff ? "en" : (await currentReader()).reading.language;
}

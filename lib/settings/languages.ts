import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "@/lib/package-root";
import { firstOffered, localeFor } from "@/lib/words/choose-language";
import { FIXED_WORDS, type Messages, type Reading } from "@/lib/words/messages";

let loaded: Map<string, Messages> | undefined;

/** A message that a file lacks is shown in English. */
function readMessages(file: string): Messages {
  const own = JSON.parse(readFileSync(packagePath("messages", file), "utf8"));
  const sections = Object.entries(FIXED_WORDS.messages).map(([name, english]) => [name, { ...english, ...own[name] }]);
  return Object.fromEntries(sections);
}

/** Each file of messages/ is a language, named by its tag. */
function catalog(): Map<string, Messages> {
  loaded ??= new Map(
    readdirSync(packagePath("messages"))
      .filter((file) => file.endsWith(".json"))
      .map((file) => [file.replace(/\.json$/, ""), readMessages(file)]),
  );
  return loaded;
}

/** The languages of the public pages, each with its own name for itself and for the map. */
export function offeredLanguages(): { tag: string; name: string; title: string }[] {
  return [...catalog()].map(([tag, { language, home }]) => ({ tag, name: language.name, title: home.title }));
}

/** The first language on offer that a reader asks for, else the agency's, else English. */
export function readingFor(asked: (string | null)[], agencyLocale: string | null): Reading {
  const language = firstOffered([...asked, agencyLocale], [...catalog().keys()]) ?? "en";
  const messages = language === "en" ? undefined : catalog().get(language);
  return { language, locale: localeFor(language, agencyLocale), messages };
}

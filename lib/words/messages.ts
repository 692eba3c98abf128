import { createTranslator } from "use-intl/core";
import ENGLISH from "@/messages/en.json" with { type: "json" };

/** The contents of one file of messages/: ICU messages, in sections. */
export type Messages = typeof ENGLISH;

export type MessageKey = {
  [Section in keyof Messages]: `${Section}.${keyof Messages[Section] & string}`;
}[keyof Messages];

/** A language, and how dates and numbers are written with it. It is plain data, which a server can pass to a page. */
export interface Reading {
  language: string;
  /** Null means the fixed formats, "21 Dec 2026, 14:05" and "1,200". */
  locale: string | null;
  /** Left out for English, which every page has already. */
  messages?: Messages;
}

export interface Words extends Required<Reading> {
  /** A message. Where `count` is given, the message can also use `{n}`: that number as the locale writes it. */
  t: (key: MessageKey, values?: Record<string, string | number>) => string;
  /** A message with tags, each of which is given as a function. */
  rich: <Node>(key: MessageKey, values: Record<string, string | ((inside: Node) => Node)>) => Node;
  list: (items: string[], joiner?: "and" | "or") => string;
  number: (value: number, options?: Intl.NumberFormatOptions) => string;
}

export function wordsFor({ language, locale, messages = ENGLISH }: Reading): Words {
  const translator = createTranslator({ locale: language, messages }) as unknown as Words["t"] & Pick<Words, "rich">;
  // Stored sentences have no comma before "and", which is the British way.
  const listLocale = language === "en" ? "en-GB" : language;
  // Each is made on first use, since making one is slow and every page and command starts with a `Words`.
  const lists: { and?: Intl.ListFormat; or?: Intl.ListFormat } = {};
  const list: Words["list"] = (items, joiner = "and") => {
    lists[joiner] ??= new Intl.ListFormat(listLocale, { type: joiner === "and" ? "conjunction" : "disjunction" });
    return lists[joiner].format(items);
  };
  let plainNumbers: Intl.NumberFormat | undefined;
  const number: Words["number"] = (value, options) => {
    if (options) return value.toLocaleString(locale ?? "en-US", options);
    plainNumbers ??= new Intl.NumberFormat(locale ?? "en-US");
    return plainNumbers.format(value);
  };
  return {
    language,
    locale,
    messages,
    number,
    t(key, values) {
      const text = translator(key, typeof values?.count === "number" ? { n: number(values.count), ...values } : values);
      // A time such as "2:00 a.m." brings its own full stop to the end of a sentence.
      return locale === null ? text : text.replace(/(?<!\.)\.\.$/, ".");
    },
    rich: translator.rich,
    list,
  };
}

/** For text that is stored, published or sent to programs, which no reader and no setting may change. */
export const FIXED_WORDS = wordsFor({ language: "en", locale: null });

// Not `FIXED_WORDS` itself, by which text for publication is told from text for a screen.
let lastEnglish = wordsFor({ language: "en", locale: null });

/** What staff read: English, with the dates and numbers of the agency's locale. */
export function englishIn(locale: string | null): Words {
  if (locale !== lastEnglish.locale) lastEnglish = wordsFor({ language: "en", locale });
  return lastEnglish;
}

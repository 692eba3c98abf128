"use client";

import { createContext, type ReactNode, useContext, useEffect, useMemo } from "react";
import { type Reading, type Words, wordsFor } from "@/lib/words/messages";
import { staffWords } from "./formats";

/** How someone came to a public page. */
interface Visit {
  /** Where the address named the language, links must name it too, since no cookie remembers it. */
  linkLanguage?: string;
  /** The page is in another site's frame, so links open a new tab. */
  isEmbedded?: boolean;
}

const WordsContext = createContext<Words | null>(null);
const VisitContext = createContext<Visit>({});

/** Puts everything within it into a reader's language. */
export function ReaderProvider(props: Visit & { reading: Reading; children: ReactNode }): ReactNode {
  const { reading, linkLanguage, isEmbedded, children } = props;
  const words = useMemo(() => wordsFor(reading), [reading]);
  const visit = useMemo(() => ({ linkLanguage, isEmbedded }), [linkLanguage, isEmbedded]);
  // The root layout is not rendered again on the way between public and staff pages.
  useEffect(() => {
    document.documentElement.lang = words.language;
    return () => document.documentElement.setAttribute("lang", "en");
  }, [words]);
  return (
    <VisitContext value={visit}>
      <WordsContext value={words}>{children}</WordsContext>
    </VisitContext>
  );
}

/** For a public page that is not translated. */
export function InEnglish({ children }: { children: ReactNode }): ReactNode {
  return (
    <WordsContext value={null}>
      <div lang="en">{children}</div>
    </WordsContext>
  );
}

/** The reader's language on a public page, and English on a staff screen. */
export function useWords(): Words {
  return useContext(WordsContext) ?? staffWords();
}

export const useVisit = (): Visit => useContext(VisitContext);

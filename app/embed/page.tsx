import type { Metadata } from "next";
import type { ReactNode } from "react";
import { currentReader, readerWords } from "@/app/_routing/reader";
import { EmbeddedMap } from "@/components/public/embedded-map";
import { ReaderProvider } from "@/components/ui/words";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await readerWords()).t("home.title"), robots: { index: false } };
}

/** It is outside the public layout, which reads the session. Other sites frame this page, so it knows of none. */
export default async function EmbedPage(): Promise<ReactNode> {
  return (
    <ReaderProvider {...(await currentReader())} isEmbedded>
      <EmbeddedMap />
    </ReaderProvider>
  );
}

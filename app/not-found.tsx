import type { ReactNode } from "react";
import { ReaderProvider } from "@/components/ui/words";
import { currentReader } from "./_routing/reader";
import PublicNotFound from "./(public)/not-found";

export default async function NotFound(): Promise<ReactNode> {
  return (
    <main>
      <ReaderProvider {...(await currentReader())}>
        <PublicNotFound />
      </ReaderProvider>
    </main>
  );
}

import type { ReactNode } from "react";
import { currentReader } from "@/app/_routing/reader";
import { currentActor } from "@/app/_routing/session";
import { PublicShell } from "@/components/shell/public-shell";
import { ReaderProvider } from "@/components/ui/words";
import { offeredLanguages } from "@/lib/settings/languages";

export default async function PublicLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <ReaderProvider {...(await currentReader())}>
      <PublicShell signedIn={(await currentActor()) !== null} languages={offeredLanguages()}>
        {children}
      </PublicShell>
    </ReaderProvider>
  );
}

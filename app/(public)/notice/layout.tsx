import type { ReactNode } from "react";
import { InEnglish } from "@/components/ui/words";

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return <InEnglish>{children}</InEnglish>;
}

import type { ReactNode } from "react";
import { Pager } from "@/components/ui/pager";
import { setUrlState } from "@/components/ui/url-state";

export function PageTurner({ page, pages }: { page: number; pages: number }): ReactNode {
  const turnTo = (next: number): void => setUrlState({ page: next > 1 ? String(next) : null });
  return <Pager page={page} pages={pages} onChange={turnTo} back="Previous" on="Next" />;
}

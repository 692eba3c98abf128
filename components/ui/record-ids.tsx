"use client";

import type { ReactNode } from "react";
import { Copyable } from "./copyable";
import { Fact, Facts } from "./facts";
import { useWords } from "./words";

/** What names a published record for good, such as in a permit: its id, and its hash in the ledger. */
export function RecordIds({ id, label, hash }: { id: string; label: string; hash?: string }): ReactNode {
  const { t } = useWords();
  if (!hash) return <Copyable value={id} label={label} />;
  return (
    <Facts wide>
      <Fact label={t("data.id")}>
        <Copyable value={id} label={label} />
      </Fact>
      <Fact label={t("data.hash")}>
        <Copyable value={hash} label={t("data.theHash")} />
      </Fact>
    </Facts>
  );
}

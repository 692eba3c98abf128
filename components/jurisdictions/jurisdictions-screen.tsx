"use client";

import { type ReactNode, useState } from "react";
import { readMoment, writeMoment } from "@/components/public/address";
import { useAgency } from "@/components/ui/agency";
import { LoadingOrError } from "@/components/ui/loading";
import { useUrlState } from "@/components/ui/url-state";
import type { SignedRevision } from "@/lib/jurisdictions/history";
import { useAtlas } from "./atlas";
import { JurisdictionEditor } from "./jurisdiction-editor";
import { Overview } from "./overview";

export function JurisdictionsScreen(): ReactNode {
  const { timeZone } = useAgency();
  const { atlas, error } = useAtlas();
  const [id, setId] = useUrlState("id", { push: true });
  const [atText, setAtText] = useUrlState("at");
  const [editing, setEditing] = useState<{ base?: SignedRevision } | null>(null);
  if (!atlas) return <LoadingOrError error={error} onRetry={() => window.location.reload()} />;

  function saved(savedId: string | null): void {
    setAtText(null);
    setId(savedId);
    setEditing(null);
  }

  if (editing)
    return <JurisdictionEditor atlas={atlas} base={editing.base} onSaved={saved} onCancel={() => setEditing(null)} />;
  return (
    <Overview
      atlas={atlas}
      selectedId={id}
      onSelect={setId}
      at={readMoment(atText, timeZone)}
      onMoment={(at) => setAtText(at === null ? null : writeMoment(at, timeZone))}
      onEdit={(base) => setEditing({ base })}
    />
  );
}

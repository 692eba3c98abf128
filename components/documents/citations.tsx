"use client";

import type { ReactNode } from "react";
import { TextLink } from "@/components/ui/links";
import type { Citation } from "@/lib/documents/citation";
import classes from "./citations.module.css";
import { DocumentList } from "./document-list";

/** The decisions that a rule rests on, each with its documents and a link to what it changed. */
export function Citations({ citations }: { citations: Citation[] }): ReactNode {
  if (citations.length === 0) return null;
  return (
    <div className={classes.citations}>
      {citations.map(({ decisionId, title, reference, documents }) => (
        <div key={decisionId}>
          <TextLink href={`/history?decision=${decisionId}`} fw={540}>
            {[title, reference].filter(Boolean).join(", ")}
          </TextLink>
          <DocumentList documents={documents} />
        </div>
      ))}
    </div>
  );
}

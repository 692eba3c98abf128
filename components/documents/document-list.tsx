"use client";

import { IconExternalLink, IconFileTypePdf } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useWords } from "@/components/ui/words";
import type { CitedDocument } from "@/lib/documents/cited-document";
import type { Words } from "@/lib/words/messages";
import classes from "./citations.module.css";

function kindOf({ href, size }: CitedDocument, { number }: Words): string {
  if (size === undefined) return new URL(href).host;
  const [unit, amount] = size < 2 ** 20 ? ["kilobyte", Math.ceil(size / 2 ** 10)] : ["megabyte", size / 2 ** 20];
  return `PDF, ${number(amount, { style: "unit", unit, maximumFractionDigits: 1 })}`;
}

interface DocumentListProps {
  documents: CitedDocument[];
  /** What stands at the end of each row. */
  action?: (document: CitedDocument) => ReactNode;
}

/** Links and PDFs. A link says where it leads. */
export function DocumentList({ documents, action }: DocumentListProps): ReactNode {
  const words = useWords();
  if (documents.length === 0) return null;
  return (
    <ul className={classes.documents}>
      {documents.map((document) => {
        const Icon = document.size === undefined ? IconExternalLink : IconFileTypePdf;
        return (
          <li key={document.id}>
            <Icon size={15} aria-hidden />
            <span>
              <a href={document.href} rel="noreferrer">
                {document.title}
              </a>{" "}
              <small>{kindOf(document, words)}</small>
            </span>
            {action?.(document)}
          </li>
        );
      })}
    </ul>
  );
}

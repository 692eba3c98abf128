import type { ReactNode } from "react";

/** Nothing but letters and digits is left as it is, so no text can end the string or the style sheet. */
function cssString(text: string): string {
  return `"${text.replace(/[^a-z\d]/giu, (sign) => `\\${sign.codePointAt(0)?.toString(16).padStart(6, "0")}`)}"`;
}

/** Puts a line or two of text, and the page's number, at the foot of every printed page. */
export function SheetFoot({ text }: { text: string }): ReactNode {
  const look = "font: 6.5pt 'Inter Variable', sans-serif; color: #444; vertical-align: top; padding-top: 3mm;";
  return (
    <style>{`@page {
      margin-bottom: 18mm;
      @bottom-left { content: ${cssString(text)}; white-space: pre-line; width: 165mm; ${look} }
      @bottom-right { content: counter(page) " / " counter(pages); ${look} }
    }`}</style>
  );
}

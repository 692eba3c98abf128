"use client";

import { Select } from "@mantine/core";
import type { ReactNode } from "react";

const ENCODINGS = Object.entries({
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  gbk: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
  cp850: "Western European, DOS",
  macintosh: "Western European, Mac",
  "utf-8": "Unicode",
}).map(([value, label]) => ({ value, label: `${label} (${value})` }));

export function EncodingField({
  value,
  onChange,
}: {
  value?: string;
  onChange: (encoding?: string) => void;
}): ReactNode {
  return (
    <Select
      label="Text encoding"
      data={ENCODINGS}
      allowDeselect={false}
      value={value ?? "windows-1252"}
      onChange={(encoding) => onChange(encoding ?? undefined)}
    />
  );
}

"use client";

import { Stack, Text, ThemeIcon } from "@mantine/core";
import { Dropzone, type FileWithPath } from "@mantine/dropzone";
import { IconFileUpload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { LIMITS } from "@/lib/limits";
import type { Upload } from "./send-files";

// A dropped folder keeps its paths, which is how the files of a geodatabase are known to belong together.
const uploadOf = (file: FileWithPath): Upload => ({
  name: (file.path ?? file.name).replace(/^\.?\//, ""),
  content: file,
});

const MAP_FILES = {
  label: "Map files",
  formats:
    "Shapefile (zipped, or its files together), GeoJSON, KML or KMZ, GeoPackage, File Geodatabase, CSV or Excel, GML, MapInfo, DXF, MDS and most other map files.",
};

interface FileDropProps {
  takes?: typeof MAP_FILES;
  note: string;
  /** Leaves room for what is below it, where people have imported before. */
  isBrief?: boolean;
  onFiles: (files: Upload[]) => void;
}

export function FileDrop({ takes = MAP_FILES, note, isBrief, onFiles }: FileDropProps): ReactNode {
  return (
    <Dropzone
      onDrop={(dropped) => dropped.length > 0 && onFiles(dropped.map(uploadOf))}
      inputProps={{ "aria-label": takes.label }}
      useFsAccessApi={false}
      radius="lg"
      py={isBrief ? "xs" : 36}
      bg="gray.0"
    >
      <Stack align="center" gap={6} ta="center">
        {!isBrief && (
          <ThemeIcon variant="light" size={48} radius="lg" mb={6} aria-hidden>
            <IconFileUpload />
          </ThemeIcon>
        )}
        <Text fw={600}>Drop a file here, or click to choose one</Text>
        <Text size={isBrief ? "xs" : "sm"} c="dimmed" maw={isBrief ? undefined : 340}>
          {takes.formats} Up to {LIMITS.uploadBytes / 2 ** 20} MB.
        </Text>
        <Text size={isBrief ? "xs" : "sm"} c="dimmed" maw={isBrief ? undefined : 340}>
          {note}
        </Text>
      </Stack>
    </Dropzone>
  );
}

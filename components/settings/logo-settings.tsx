"use client";

import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { AgencyLogo } from "@/components/shell/agency-logo";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { FileButton } from "@/components/ui/file-button";
import { Section } from "@/components/ui/page";
import { refreshPage } from "@/components/ui/refresh";
import { useAction } from "@/components/ui/use-api";

/** Sharp on a printed cover, and within the server's limit even if it does not compress at all. */
const LARGEST = { width: 640, height: 200 };

/** Any picture that the browser can show, as a small PNG, which every mail reader can show too. */
async function asSmallPng(file: File): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
  } catch {
    throw new Error(`“${file.name}” cannot be read as a picture. Choose a PNG, JPEG, WebP or SVG file.`);
  } finally {
    URL.revokeObjectURL(image.src);
  }
  // An SVG need not have a size.
  const width = image.naturalWidth || LARGEST.height;
  const height = image.naturalHeight || LARGEST.height;
  const scale = Math.min(LARGEST.width / width, LARGEST.height / height);
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export function LogoSettings(): ReactNode {
  const { logo } = useAgency();
  const action = useAction();

  async function save(file: File | null): Promise<void> {
    await api("/api/settings/logo", file ? { method: "PUT", body: await asSmallPng(file) } : { method: "DELETE" });
    refreshPage();
  }

  return (
    <Section title="Logo" description="For the header, the rule book, the history and mail. It is saved at once.">
      <ErrorNote error={action.error} />
      <Group>
        <AgencyLogo height={48} />
        <FileButton
          accept="image/*"
          inputLabel="Logo file"
          loading={action.busy}
          onChoose={([file]) => action.run(() => save(file))}
        >
          {logo ? "Replace the logo" : "Add a logo"}
        </FileButton>
        {logo && (
          <Button variant="subtle" color="gray" onClick={() => action.run(() => save(null))}>
            Remove the logo
          </Button>
        )}
      </Group>
    </Section>
  );
}

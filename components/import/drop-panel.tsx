"use client";

import { Button, Checkbox, Stack, Text, Textarea, ThemeIcon } from "@mantine/core";
import { Dropzone, type FileWithPath } from "@mantine/dropzone";
import { IconFileUpload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { ApiError } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { PanelBody, PanelHeader } from "@/components/ui/map-page";
import type { OfferedLayer } from "@/lib/imports/address/client";
import type { RememberedAddress } from "@/lib/imports/address/remembered";
import type { ReadChoices } from "@/lib/imports/choices";
import { LIMITS } from "@/lib/limits";
import { AddressForm, RememberedList } from "./address-form";
import { EncodingField } from "./encoding-field";
import type { Upload } from "./send-files";
import { SendingNote } from "./sending-note";
import type { Sending } from "./use-sending";

interface DropPanelProps {
  sending: Sending;
  onFiles: (files: Upload[]) => void;
  /** Reads the files that were refused again, in another way. */
  onRetry: (changes: ReadChoices) => void;
  address: string;
  onTypeAddress: (address: string) => void;
  onAddress: (address: string) => void;
  remembered: RememberedAddress[];
  onCheck: (remembered: RememberedAddress) => void;
}

type LayerCount = { name: string; count: number };

/** For a file that has too many features in all, but not in every layer. */
function LayerChoice({ layers, onChoose }: { layers: LayerCount[]; onChoose: (names: string[]) => void }): ReactNode {
  const [chosen, setChosen] = useState<string[]>([]);
  return (
    <Stack gap="sm" align="flex-start">
      <Checkbox.Group label="Layers to read" value={chosen} onChange={setChosen}>
        {layers.map(({ name, count }) => (
          <Checkbox key={name} mt={6} value={name} label={`${name} (${formatCount(count, "feature")})`} />
        ))}
      </Checkbox.Group>
      <ActionButton disabledReason={chosen.length === 0 && "Choose a layer first."} onClick={() => onChoose(chosen)}>
        Read these layers
      </ActionButton>
    </Stack>
  );
}

export function DropPanel({ sending, onFiles, onRetry, ...props }: DropPanelProps): ReactNode {
  const [pasted, setPasted] = useState("");
  const refusal = sending.error instanceof ApiError ? sending.error : undefined;
  const layers = refusal?.data?.layers as LayerCount[] | undefined;
  const offered = refusal?.data?.offered as OfferedLayer[] | undefined;

  function take(uploads: Upload[]): void {
    if (uploads.length > 0) onFiles(uploads);
  }
  // A dropped folder keeps its paths, which is how the files of a geodatabase are known to belong together.
  const uploadOf = (file: FileWithPath): Upload => ({
    name: (file.path ?? file.name).replace(/^\.?\//, ""),
    content: file,
  });

  return (
    <>
      <PanelHeader
        title="Import"
        description="You will see the file on the map and choose what to make of it. Nothing is saved until you confirm."
      />
      <PanelBody>
        <Dropzone
          onDrop={(dropped) => take(dropped.map(uploadOf))}
          inputProps={{ "aria-label": "Map files" }}
          useFsAccessApi={false}
          radius="lg"
          py={36}
          bg="gray.0"
        >
          <Stack align="center" gap={6} ta="center">
            <ThemeIcon variant="light" size={48} radius="lg" mb={6} aria-hidden>
              <IconFileUpload />
            </ThemeIcon>
            <Text fw={600}>Drop a file here, or click to choose one</Text>
            <Text size="sm" c="dimmed" maw={340}>
              Shapefile (zipped, or its files together), GeoJSON, KML or KMZ, GeoPackage, File Geodatabase, CSV or
              Excel, GML, MapInfo, DXF, MDS and most other map files. Up to {LIMITS.uploadBytes / 2 ** 20} MB.
            </Text>
            <Text size="sm" c="dimmed" maw={340}>
              Rules come in from an operator’s GBFS zones, a sheet with a column for the rule, or an MDS policies.json.
            </Text>
          </Stack>
        </Dropzone>
        <SendingNote sending={sending} />
        {!offered && (
          <ErrorNote error={layers ? sending.error?.message : sending.error} title="This could not be imported" />
        )}
        {layers && <LayerChoice layers={layers} onChoose={(names) => onRetry({ layers: names })} />}
        {refusal?.data?.guessed === "encoding" && <EncodingField onChange={(encoding) => onRetry({ encoding })} />}
        <AddressForm address={props.address} onType={props.onTypeAddress} offered={offered} onRead={props.onAddress} />
        <RememberedList remembered={props.remembered} onCheck={props.onCheck} />
        <Textarea
          label="Or paste text"
          description="GeoJSON, KML, WKT, or rows from a spreadsheet with their headings."
          rows={4}
          spellCheck={false}
          value={pasted}
          onChange={(event) => setPasted(event.currentTarget.value)}
        />
        {pasted.trim() && (
          <Button
            variant="default"
            w="fit-content"
            onClick={() => take([{ name: "Pasted text", content: new Blob([pasted]) }])}
          >
            Read pasted text
          </Button>
        )}
      </PanelBody>
    </>
  );
}

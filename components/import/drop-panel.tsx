"use client";

import { Checkbox, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { Disclosure } from "@/components/ui/disclosure";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { PanelBody, PanelHeader } from "@/components/ui/map-page";
import type { ReadChoices } from "@/lib/imports/choices";
import type { ListedSource } from "@/lib/imports/sources/list";
import { AddressForm } from "./address-form";
import { DecimalQuestion } from "./decimal-question";
import { EncodingField } from "./encoding-field";
import { FileDrop } from "./file-drop";
import { PasteBox } from "./paste-box";
import { type Hints, hintsIn, type Upload } from "./send-files";
import { SendingNote } from "./sending-note";
import { SourceList } from "./source-list";
import type { Sending } from "./use-sending";

interface DropPanelProps {
  sending: Sending;
  onFiles: (files: Upload[]) => void;
  /** Reads the files that were refused again, in another way. */
  onRetry: (changes: ReadChoices) => void;
  address: string;
  onTypeAddress: (address: string) => void;
  onAddress: (address: string) => void;
  remembered: ListedSource[];
  onCheck: (remembered: ListedSource) => void;
}

interface LayerChoiceProps {
  layers: NonNullable<Hints["layers"]>;
  onChoose: (names: string[]) => void;
}

export function LayerChoice({ layers, onChoose }: LayerChoiceProps): ReactNode {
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
  const { layers, offered, guessed } = hintsIn(sending.error);

  return (
    <>
      <PanelHeader
        title="Import"
        description="You will see the file on the map and choose what to make of it. Nothing is saved until you confirm."
      />
      <PanelBody>
        <FileDrop
          isBrief={props.remembered.length > 0}
          onFiles={onFiles}
          note="Rules come in from an operator’s GBFS zones, a sheet with a column for the rule, or an MDS policy file."
        />
        <SendingNote sending={sending} />
        {!offered && (
          <ErrorNote error={layers ? sending.error?.message : sending.error} title="This could not be imported" />
        )}
        {layers && <LayerChoice layers={layers} onChoose={(names) => onRetry({ layers: names })} />}
        {guessed === "encoding" && <EncodingField onChange={(encoding) => onRetry({ encoding })} />}
        <DecimalQuestion error={sending.error} onAnswer={onRetry} />
        <AddressForm address={props.address} onType={props.onTypeAddress} offered={offered} onRead={props.onAddress} />
        <Disclosure summary="Or paste text">
          <PasteBox
            aria-label="Pasted text"
            description="GeoJSON, KML, WKT, or rows from a spreadsheet with their headings."
            value={pasted}
            onChange={setPasted}
            action="Read pasted text"
            onRead={() => onFiles([{ name: "Pasted text", content: new Blob([pasted]) }])}
          />
        </Disclosure>
        <SourceList sources={props.remembered} onCheck={props.onCheck} />
      </PanelBody>
    </>
  );
}

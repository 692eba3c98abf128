"use client";

import { type ReactNode, useState } from "react";
import { ErrorNote } from "@/components/ui/error-note";
import { AddressForm } from "../address-form";
import { FileDrop } from "../file-drop";
import { hintsIn, type Upload, uploadOf } from "../send-files";
import { SendingNote } from "../sending-note";
import { useSending } from "../use-sending";

/** Takes centrelines as files, or downloads them from an address. */
export function StreetsSource({ onFiles }: { onFiles: (files: Upload[]) => void }): ReactNode {
  const sending = useSending();
  const [address, setAddress] = useState("");
  const { offered } = hintsIn(sending.error);

  async function download(given: string): Promise<void> {
    setAddress(given);
    const downloaded = await sending.download(given, true);
    if (downloaded) onFiles([uploadOf(downloaded)]);
  }

  return (
    <>
      <FileDrop onFiles={onFiles} note="It needs a line for each street or block, with the street's name." />
      <SendingNote sending={sending} />
      {!offered && <ErrorNote error={sending.error} title="This could not be downloaded" />}
      <AddressForm address={address} onType={setAddress} offered={offered} onRead={download} />
    </>
  );
}

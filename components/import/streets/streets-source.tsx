"use client";

import { type ReactNode, useState } from "react";
import { ApiError } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import type { OfferedLayer } from "@/lib/imports/address/client";
import { AddressForm } from "../address-form";
import { FileDrop } from "../file-drop";
import { type Upload, uploadOf } from "../send-files";
import { SendingNote } from "../sending-note";
import { useSending } from "../use-sending";

/** Takes centrelines as files, or downloads them from an address. */
export function StreetsSource({ onFiles }: { onFiles: (files: Upload[]) => void }): ReactNode {
  const sending = useSending();
  const [address, setAddress] = useState("");
  const refusal = sending.error instanceof ApiError ? sending.error : undefined;
  const offered = refusal?.data?.offered as OfferedLayer[] | undefined;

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

"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { DecimalQuestion } from "@/components/import/decimal-question";
import { FileDrop } from "@/components/import/file-drop";
import { PasteBox } from "@/components/import/paste-box";
import type { Upload } from "@/components/import/send-files";
import { SendingNote } from "@/components/import/sending-note";
import { takeHandedOver } from "@/components/import/sightings-step";
import { useSending } from "@/components/import/use-sending";
import { NO_ZONES, ZoneMap } from "@/components/map/zone-map";
import { ErrorNote } from "@/components/ui/error-note";
import { formatNumber } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { LIMITS } from "@/lib/limits";
import type { FileCheck } from "@/lib/positions/check-file";
import type { CheckChoices } from "@/lib/positions/choices";
import type { ListedProvider } from "@/lib/positions/read-subjects";
import { ProviderField } from "./reading-sections";
import { type CheckedFile, ResultStep } from "./result-step";

const POSITION_FILES = {
  label: "File of positions",
  formats: "CSV, Excel or a map file of points, or a provider's GBFS vehicle file with its vehicle_types.json.",
};

/** The browser holds the file throughout, and the server keeps nothing of it. */
export function CheckScreen({ providers }: { providers: ListedProvider[] }): ReactNode {
  const sending = useSending();
  const [checked, setChecked] = useState<CheckedFile>();
  const [first, setFirst] = useState<CheckChoices>({});
  const [pasted, setPasted] = useState("");
  const lastFiles = useRef<Upload[]>([]);

  async function read(files: Upload[], choices: CheckChoices): Promise<void> {
    lastFiles.current = files;
    const check = await sending.send<FileCheck>("/api/positions/check", files, choices);
    if (check) setChecked({ files, choices, check });
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: once, for a file that Import sent on
  useEffect(() => {
    lastFiles.current = takeHandedOver() ?? lastFiles.current;
    if (lastFiles.current.length > 0) void read(lastFiles.current, {});
  }, []);

  if (checked) {
    const restart = (): void => {
      sending.cancel();
      setChecked(undefined);
    };
    const onRead = (changes: CheckChoices): void => void read(checked.files, { ...checked.choices, ...changes });
    return <ResultStep {...checked} providers={providers} sending={sending} onRead={onRead} onRestart={restart} />;
  }
  return (
    <MapPage wide mapLast map={<ZoneMap label="Your area" zones={NO_ZONES} withNeighbours />}>
      <PanelHeader
        title="Check a file"
        description="See which rules bound a vehicle at each place and time, as for disputed fines. Nothing is saved."
      />
      <PanelBody>
        <FileDrop
          takes={POSITION_FILES}
          note={`Each row needs a position and a time, and may name a provider and a vehicle type. At most ${formatNumber(LIMITS.positionsPerCheck)} rows.`}
          onFiles={(files) => read(files, first)}
        />
        <SendingNote sending={sending} />
        <ErrorNote error={sending.error} title="This could not be checked" />
        <DecimalQuestion
          error={sending.error}
          onAnswer={(answer) => read(lastFiles.current, { ...first, ...answer })}
        />
        <ProviderField providers={providers} choices={first} onRead={setFirst} />
        <PasteBox
          label="Or paste rows"
          description="From a spreadsheet, with their headings."
          placeholder={"latitude,longitude,time\n38.8977,-77.0365,2026-04-23 19:30"}
          value={pasted}
          onChange={setPasted}
          action="Check pasted rows"
          onRead={() => read([{ name: "Pasted rows", content: new Blob([`${pasted}\n`]) }], first)}
        />
      </PanelBody>
    </MapPage>
  );
}

"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { NO_ZONES, ZoneMap } from "@/components/map/zone-map";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { refreshProposals } from "@/components/publishing/use-proposals-about";
import { ApiError } from "@/components/ui/api";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { usePathToWork } from "@/components/ui/links";
import { MapPage, PanelFooter } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { STREETS_PATH } from "@/components/ui/paths";
import type { ImportChoices, ReadChoices } from "@/lib/imports/choices";
import type { Preview } from "@/lib/imports/preview-job";
import type { ImportReport } from "@/lib/imports/report";
import type { ListedSource } from "@/lib/imports/sources/list";
import { afterImport } from "./after-import";
import { ChooseStep, type Source } from "./choose-step";
import { ConfirmStep } from "./confirm-step";
import { DropPanel } from "./drop-panel";
import { type PoliciesFile, readPoliciesFile } from "./policies-file";
import { PoliciesStep } from "./policies-step";
import { RulesStep } from "./rules-step";
import { choicesOf, firstSelection, rememberedSelection, type Selection } from "./selection";
import { type Upload, uploadOf, warningsOn } from "./send-files";
import { CheckOffer, SightingsStep } from "./sightings-step";
import { StreetsImport } from "./streets/streets-import";
import { StreetsLink, StreetsOffer } from "./streets/streets-offer";
import { useSending } from "./use-sending";

interface ImportScreenProps {
  remembered: ListedSource[];
  /** The one to check for a new edition straight away. */
  check?: ListedSource;
}

/** Drop, choose, confirm. The browser holds the file throughout, and the server holds nothing until the last step. */
export function ImportScreen({ remembered, check }: ImportScreenProps): ReactNode {
  const router = useRouter();
  const pathToWork = usePathToWork();
  const { ask: askProposal } = useOpenProposal();
  const sending = useSending();
  const wantsBoundary = useSearchParams().has("boundary");
  const [source, setSource] = useState<Source | null>(null);
  const [trial, setTrial] = useState<{ choices: Partial<ImportChoices>; report: ImportReport } | null>(null);

  const [policies, setPolicies] = useState<PoliciesFile | null>(null);
  const [ruleChoices, setRuleChoices] = useState<Partial<ImportChoices> | null>(null);

  const [streets, setStreets] = useState<{ files: Upload[]; read: ReadChoices } | null>(null);

  /** Files that look like positions to check, and are to be zones all the same. */
  const [zonesFrom, setZonesFrom] = useState<Upload[]>();

  const [address, setAddress] = useState("");
  const lastRead = useRef<{ files: Upload[]; read: ReadChoices }>({ files: [], read: {} });
  /** Repeats the last reading or review, with the answer to what its refusal asked. */
  const sendAgain = useRef<(answer: ReadChoices) => unknown>(null);

  const revisions = useRef(0);
  const jurisdiction = useChosenJurisdiction().key || undefined;

  async function readFiles(files: Upload[], read: ReadChoices = {}): Promise<Preview | undefined> {
    lastRead.current = { files, read };
    sendAgain.current = (answer) => readFiles(files, { ...read, ...answer });
    const preview = await sending.send<Preview>("/api/imports/preview", files, read);
    if (!preview) return undefined;
    preview.notes.push(...warningsOn(files));
    const isOneShape = preview.layers.flatMap(({ features }) => features).length === 1;
    const first = {
      ...firstSelection(preview),
      ...(!preview.earlier && !wantsBoundary && { jurisdiction }),
      ...(wantsBoundary && isOneShape && { type: "municipal_boundary" }),
    };
    // Read another way, a file may yield other features, so those left out are forgotten.
    setSource((before) => {
      const hasChosen = before?.preview.layers.some(({ features }) => features.length > 0);
      const selection = hasChosen ? before?.selection : undefined;
      const layersOff = before?.selection.layersOff ?? [];
      return {
        files,
        read,
        preview,
        selection: { ...(selection ?? first), layersOff, excluded: new Set() },
      };
    });
    return preview;
  }

  async function takeFiles(files: Upload[], read?: ReadChoices): Promise<Preview | undefined> {
    const found = await readPoliciesFile(files);
    if (!found) return readFiles(files, read);
    sending.cancel();
    setPolicies(found);
    return undefined;
  }

  async function review(files: Upload[], choices: Partial<ImportChoices>): Promise<void> {
    const revision = revisions.current;
    sendAgain.current = (answer) => review(files, { ...choices, ...answer });
    const sent = { ...choices, proposal: (await askProposal())?.id, dryRun: true };
    const report = await sending.send<ImportReport>("/api/imports", files, sent);
    // What was chosen in the meantime is not in this report, so the form stays.
    if (!report || revision !== revisions.current) return;
    setTrial({ choices, report: { ...report, notes: [...report.notes, ...warningsOn(files)] } });
  }

  /** With an earlier import's choices, it goes on to the comparison unless there is a question. */
  async function readAddress(given: string, earlier?: ListedSource): Promise<void> {
    setAddress(given);
    lastRead.current = { files: [], read: {} };
    const downloaded = await sending.download(given);
    if (!downloaded) return;
    const files = [uploadOf(downloaded)];
    const read = { ...earlier?.read, layers: undefined, address: downloaded.address };
    const preview = await takeFiles(files, read);
    if (!preview || !earlier) return;
    const selection = rememberedSelection(preview, earlier);
    setSource({ files, read, preview, selection });
    const layers = preview.layers.filter(({ name }) => !selection.layersOff.includes(name));
    if (layers.some(({ question }) => question)) return;
    const choices = choicesOf(selection, read, layers);
    if (selection.rules) setRuleChoices(choices);
    else await review(files, choices);
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: once, for the link that led here
  useEffect(() => void (check?.address && readAddress(check.address, check)), []);

  if (policies) {
    const readZones = (): void => {
      setPolicies(null);
      readFiles([policies.upload]);
    };
    return <PoliciesStep file={policies} onZones={readZones} onRestart={() => setPolicies(null)} />;
  }
  if (streets) {
    const { files, read } = streets;
    return (
      <StreetsImport
        files={files}
        firstRead={read}
        onBack={() => setStreets(null)}
        onDone={() => router.push(STREETS_PATH)}
      />
    );
  }
  if (!source) {
    const isTooLarge = sending.error instanceof ApiError && sending.error.code === "too_large";
    const mayBeStreets = isTooLarge && lastRead.current.files.length > 0;
    return (
      <MapPage wide mapLast map={<ZoneMap label="Your area" zones={NO_ZONES} />}>
        <DropPanel
          sending={sending}
          onFiles={takeFiles}
          onRetry={(changes) => readFiles(lastRead.current.files, { ...lastRead.current.read, ...changes })}
          address={address}
          onTypeAddress={setAddress}
          onAddress={readAddress}
          remembered={remembered}
          onCheck={(each) => readAddress(each.address ?? "", each)}
        />
        <PanelFooter>
          {mayBeStreets ? <StreetsOffer onTake={() => setStreets(lastRead.current)} /> : <StreetsLink />}
          <CheckOffer files={mayBeStreets ? lastRead.current.files : []} />
        </PanelFooter>
      </MapPage>
    );
  }
  const { files, read, preview } = source;

  function change(changes: Partial<Selection>): void {
    revisions.current++;
    setSource((before) => before && { ...before, selection: { ...before.selection, ...changes } });
  }

  async function confirm(choices: Partial<ImportChoices>): Promise<void> {
    const proposal = await askProposal();
    const report = await sending.send<ImportReport>("/api/imports", files, { ...choices, proposal: proposal?.id });
    if (!report) return;
    const { message, path } = afterImport(report, proposal?.title);
    void Promise.all([refreshZones(), refreshProposals()]);
    notifyDone(message);
    router.push(pathToWork(path, choices.jurisdiction));
  }

  const leave = (step: () => void) => (): void => {
    sending.cancel();
    step();
  };
  if (preview.sightings && !preview.earlier && zonesFrom !== files) {
    const onRestart = (): void => setSource(null);
    return <SightingsStep files={files} preview={preview} onZones={() => setZonesFrom(files)} onRestart={onRestart} />;
  }
  if (ruleChoices) {
    const declined = ruleChoices.update ? undefined : preview.earlier?.file;
    return <RulesStep files={files} choices={ruleChoices} declined={declined} onBack={() => setRuleChoices(null)} />;
  }
  if (!trial) {
    return (
      <ChooseStep
        source={source}
        sending={sending}
        onChange={change}
        onRead={(changes) => readFiles(files, { ...read, ...changes })}
        onReview={source.selection.rules ? setRuleChoices : (choices) => review(files, choices)}
        onDecimalMark={(answer) => sendAgain.current?.(answer)}
        onStreets={leave(() => setStreets({ files, read }))}
        onRestart={leave(() => setSource(null))}
      />
    );
  }
  return (
    <ConfirmStep
      report={trial.report}
      withLayers={preview.layers.length > 1}
      sending={sending}
      onBack={leave(() => setTrial(null))}
      choices={trial.choices}
      onRevise={(changes) => {
        change(changes);
        review(files, { ...trial.choices, ...changes });
      }}
      onConfirm={() => confirm(trial.choices)}
    />
  );
}

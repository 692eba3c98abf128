"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { formatCount } from "@/components/ui/formats";
import { MapPage } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { setPath, zonePath } from "@/components/ui/paths";
import { listPath } from "@/components/zones/list/use-selection";
import type { RememberedAddress } from "@/lib/imports/address/remembered";
import type { ImportChoices, ReadChoices } from "@/lib/imports/choices";
import type { Preview } from "@/lib/imports/preview-job";
import type { ImportReport } from "@/lib/imports/report";
import { ChooseStep, PANEL_WIDTH, type Source } from "./choose-step";
import { ConfirmStep } from "./confirm-step";
import { DropPanel } from "./drop-panel";
import { type PoliciesFile, readPoliciesFile } from "./policies-file";
import { PoliciesStep } from "./policies-step";
import { RulesStep } from "./rules-step";
import { choicesOf, firstSelection, rememberedSelection, type Selection } from "./selection";
import { type Upload, uploadOf, warningsOn } from "./send-files";
import { useSending } from "./use-sending";

const NO_ZONES: MapZone[] = [];

interface ImportScreenProps {
  remembered: RememberedAddress[];
  /** The one to check for a new edition straight away. */
  check?: RememberedAddress;
}

/** Drop, choose, confirm. The browser holds the file throughout, and the server holds nothing until the last step. */
export function ImportScreen({ remembered, check }: ImportScreenProps): ReactNode {
  const router = useRouter();
  const sending = useSending();
  const [source, setSource] = useState<Source | null>(null);
  const [trial, setTrial] = useState<{ choices: Partial<ImportChoices>; report: ImportReport } | null>(null);

  const [policies, setPolicies] = useState<PoliciesFile | null>(null);
  const [ruleChoices, setRuleChoices] = useState<Partial<ImportChoices> | null>(null);

  const [address, setAddress] = useState("");
  const lastRead = useRef<{ files: Upload[]; read: ReadChoices }>({ files: [], read: {} });

  async function readFiles(files: Upload[], read: ReadChoices = {}): Promise<Preview | undefined> {
    lastRead.current = { files, read };
    const preview = await sending.send<Preview>("/api/imports/preview", files, read);
    if (!preview) return undefined;
    preview.notes.push(...warningsOn(files));
    // Read another way, a file may yield other features, so those left out are forgotten.
    setSource((before) => {
      const hasChosen = before?.preview.layers.some(({ features }) => features.length > 0);
      const selection = hasChosen ? before?.selection : undefined;
      const layersOff = before?.selection.layersOff ?? [];
      return {
        files,
        read,
        preview,
        selection: { ...(selection ?? firstSelection(preview)), layersOff, excluded: new Set() },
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
    const report = await sending.send<ImportReport>("/api/imports", files, { ...choices, dryRun: true });
    if (report) setTrial({ choices, report: { ...report, notes: [...report.notes, ...warningsOn(files)] } });
  }

  /** With an earlier import's choices, it goes on to the comparison unless there is a question. */
  async function readAddress(given: string, earlier?: RememberedAddress): Promise<void> {
    setAddress(given);
    const downloaded = await sending.download(given);
    if (!downloaded) return;
    const files = [uploadOf(downloaded)];
    const read = { ...earlier?.read, layers: undefined, address: downloaded.address };
    const preview = await takeFiles(files, read);
    if (!preview || !earlier) return;
    const selection = rememberedSelection(preview, earlier);
    setSource({ files, read, preview, selection });
    const layers = preview.layers.filter(({ name }) => !selection.layersOff.includes(name));
    if (!layers.some(({ question }) => question)) await review(files, choicesOf(selection, read, layers));
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: once, for the link that led here
  useEffect(() => void (check && readAddress(check.read.address, check)), []);

  if (policies) {
    const readZones = (): void => {
      setPolicies(null);
      readFiles([policies.upload]);
    };
    return <PoliciesStep file={policies} onZones={readZones} onRestart={() => setPolicies(null)} />;
  }
  if (!source) {
    return (
      <MapPage width={PANEL_WIDTH} map={<ZoneMap label="Your area" zones={NO_ZONES} />}>
        <DropPanel
          sending={sending}
          onFiles={takeFiles}
          onRetry={(changes) => readFiles(lastRead.current.files, { ...lastRead.current.read, ...changes })}
          address={address}
          onTypeAddress={setAddress}
          onAddress={readAddress}
          remembered={remembered}
          onCheck={(each) => readAddress(each.read.address, each)}
        />
      </MapPage>
    );
  }
  const { files, read, preview } = source;
  const change = (changes: Partial<Selection>): void =>
    setSource((before) => before && { ...before, selection: { ...before.selection, ...changes } });

  async function confirm(choices: Partial<ImportChoices>): Promise<void> {
    const report = await sending.send<ImportReport>("/api/imports", files, choices);
    if (!report) return;
    const adopted = report.entries.filter(({ outcome }) => outcome === "adopted");
    const drafts = report.entries.filter(({ outcome }) => outcome === "new" || outcome === "changed");
    if (adopted.length + drafts.length === 0) {
      notifyDone("Nothing has changed. The address is remembered.");
      return router.push("/admin");
    }
    refreshZones();
    notifyDone(
      adopted.length > 0
        ? `Adopted ${formatCount(adopted.length, "zone")}.`
        : drafts.length === 0
          ? "Added them to the set."
          : `Created ${formatCount(drafts.length, "draft")}. Providers see nothing until you publish.`,
    );
    const ids = drafts.flatMap(({ id }) => id ?? []);
    if (adopted.length > 0) router.push("/admin");
    else if (report.set?.id) router.push(setPath(report.set.id));
    else router.push(ids.length === 1 ? zonePath(ids[0] ?? "") : listPath("draft", ids));
  }

  const leave = (step: () => void) => (): void => {
    sending.cancel();
    step();
  };
  if (ruleChoices) return <RulesStep files={files} choices={ruleChoices} onBack={() => setRuleChoices(null)} />;
  if (!trial) {
    return (
      <ChooseStep
        source={source}
        sending={sending}
        onChange={change}
        onRead={(changes) => readFiles(files, { ...read, ...changes })}
        onReview={source.selection.rules ? setRuleChoices : (choices) => review(files, choices)}
        onRestart={leave(() => setSource(null))}
      />
    );
  }
  return (
    <ConfirmStep
      report={trial.report}
      withLayers={preview.layers.length > 1}
      keep={[...new Set([trial.choices.keep ?? [], trial.choices.capacityField ?? []].flat())]}
      sending={sending}
      onBack={leave(() => setTrial(null))}
      onUpdateInstead={() => {
        change({ update: true });
        review(files, { ...trial.choices, update: true });
      }}
      onConfirm={() => confirm(trial.choices)}
    />
  );
}

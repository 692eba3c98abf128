"use client";

import { Button, Chip, Group, Text } from "@mantine/core";
import { IconPrinter } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { type Upload, withoutFlags } from "@/components/import/send-files";
import { SendingFooter } from "@/components/import/sending-note";
import type { Sending } from "@/components/import/use-sending";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { formatCount, formatNumber, withAgencyNumbers } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import type { Bounds } from "@/lib/geometry/types";
import { titleOf } from "@/lib/imports/group";
import type { CheckedRow, FileCheck } from "@/lib/positions/check-file";
import type { Tally } from "@/lib/positions/check-job";
import type { CheckChoices } from "@/lib/positions/choices";
import type { ListedProvider } from "@/lib/positions/read-subjects";
import type { Reading } from "@/lib/positions/rows";
import { timeZoneName } from "@/lib/words/dates";
import { CasePanel } from "./case-panel";
import { CaseSheets } from "./case-sheets";
import { DownloadButton } from "./download-button";
import { ReadingSections } from "./reading-sections";
import { RowList } from "./row-list";
import { answerWords, kindOf, ROW_KINDS, rowNamer } from "./row-words";

const FILTERS: Record<keyof Tally, { label: string; keeps: (row: CheckedRow) => boolean }> = {
  rows: { label: "All", keeps: () => true },
  noParking: { label: "No parking", keeps: ({ answer }) => answer?.mayPark === false },
  noRiding: { label: "No riding", keeps: ({ answer }) => answer?.mayRide === false },
  flagged: { label: "Flagged", keeps: ({ flag }) => flag !== undefined },
  unchecked: { label: "Not checked", keeps: ({ answer }) => !answer },
};

export interface CheckedFile {
  files: Upload[];
  choices: CheckChoices;
  check: FileCheck;
}

interface ResultStepProps extends CheckedFile {
  providers: ListedProvider[];
  sending: Sending;
  onRead: (changes: CheckChoices) => void;
  onRestart: () => void;
}

function ReadingNotes({ reading: { timeFields, notes } }: { reading: Reading }): ReactNode {
  const { timeZone } = useAgency();
  const times = timeFields?.map((field) => `“${field}”`).join(" and ");
  const lines = [
    ...(times ? [`Times are from ${times}, in ${timeZoneName(timeZone)} unless they say otherwise.`] : []),
    ...notes.map(({ message }) => withAgencyNumbers(withoutFlags(message))),
  ];
  return (
    <Aside mah={120} style={{ overflowY: "auto" }}>
      {[...new Set(lines)].join(" ")}
    </Aside>
  );
}

/** The rows on a map and in a list, or the question that must be answered first. */
export function ResultStep(props: ResultStepProps): ReactNode {
  const { files, choices, check, providers, sending, onRead, onRestart } = props;
  const { reading, tally } = check;
  const [chosenFilter, setFilter] = useState<keyof Tally>("rows");
  const [opened, setOpened] = useState<{ label: string; isOpen: boolean }>();
  const [hoveredId, setHoveredId] = useState<string | null>(null);
  const [showsReading, setShowsReading] = useState(false);
  const [printed, setPrinted] = useState<CheckedRow[]>();

  const filter = tally[chosenFilter] > 0 ? chosenFilter : "rows";
  const rows = useMemo(() => check.rows.filter(FILTERS[filter].keeps), [check, filter]);
  const points = useMemo(() => {
    const nameOf = rowNamer(reading.headings);
    return rows.flatMap((row): MapZone[] => {
      if (!row.place) return [];
      const geometry = { type: "Point" as const, coordinates: row.place };
      const note = row.answer ? answerWords(row.answer) : row.problem;
      return [{ id: row.label, name: nameOf(row), note, geometry, style: ROW_KINDS[kindOf(row)].style }];
    });
  }, [rows, reading]);
  const legend = useMemo(() => {
    const kinds = new Set<string>(rows.filter(({ place }) => place).map(kindOf));
    return Object.entries(ROW_KINDS).flatMap(([kind, item]) => (kinds.has(kind) ? item : []));
  }, [rows]);
  const open = opened?.isOpen ? rows.find(({ label }) => label === opened.label) : undefined;
  const fit = useMemo(() => (open?.place ? ([...open.place, ...open.place] as Bounds) : "city"), [open]);

  const title = titleOf(files);
  if (printed) {
    const onBack = (): void => setPrinted(undefined);
    return (
      <CaseSheets fileName={title} headings={reading.headings} rows={printed} providers={providers} onBack={onBack} />
    );
  }
  const isAsking = Boolean(reading.question ?? reading.layer.question);
  const toPrint = open ? [open] : rows;
  const show = (label: string | undefined): void => {
    if (label === undefined) return;
    setOpened({ label, isOpen: true });
    setShowsReading(false);
    setHoveredId(null);
  };
  const map = (
    <ZoneMap
      label="The positions in the file"
      zones={points}
      legend={legend}
      clusterName={(count) => formatCount(count, "position")}
      withNeighbours
      selectedIds={open && [open.label]}
      hoveredId={hoveredId}
      fit={fit}
      fitKey={`${points.length} ${reading.layer.system} ${choices.swapAxes}`}
      onClick={({ zoneIds }) => show(zoneIds[0])}
    />
  );

  function body(): ReactNode {
    if (isAsking || showsReading) {
      return (
        <PanelBody flush>
          <ReadingSections reading={reading} choices={choices} providers={providers} onRead={onRead} />
        </PanelBody>
      );
    }
    if (open) {
      const common = { row: open, name: rowNamer(reading.headings)(open), headings: reading.headings, providers };
      return <CasePanel key={open.label} {...common} onBack={() => setOpened({ label: open.label, isOpen: false })} />;
    }
    const onOpen = ({ label }: CheckedRow): void => show(label);
    return <RowList {...{ check, rows, providers, onOpen }} lastOpened={opened?.label} onHover={setHoveredId} />;
  }

  return (
    <MapPage wide map={map}>
      <PanelHeader
        title={`Check ${title}`}
        description={`${reading.layer.formatLabel} · ${formatCount(reading.layer.count, "row")}`}
        actions={
          !isAsking && (
            <Button size="compact-sm" variant="subtle" onClick={() => setShowsReading(!showsReading)}>
              {showsReading ? "Back to the rows" : "Columns and provider"}
            </Button>
          )
        }
      >
        {!isAsking && !open && (
          <>
            <Chip.Group value={filter} onChange={(value) => setFilter(value as keyof Tally)}>
              <Group gap={6} role="radiogroup" aria-label="Rows to show">
                {(Object.keys(FILTERS) as (keyof Tally)[])
                  .filter((kind) => kind === "rows" || tally[kind] > 0)
                  .map((kind) => (
                    <Chip key={kind} name="rows-to-show" value={kind} size="xs">
                      {FILTERS[kind].label} {formatNumber(tally[kind])}
                    </Chip>
                  ))}
              </Group>
            </Chip.Group>
            <ReadingNotes reading={reading} />
            {rows.length < tally[filter] && (
              <Text size="sm">
                The list and the map show {formatNumber(rows.length)} of these. The CSV has every row.
              </Text>
            )}
          </>
        )}
      </PanelHeader>
      {body()}
      <SendingFooter sending={sending} onDecimalMark={onRead}>
        <Button variant="default" onClick={onRestart}>
          Another file
        </Button>
        {!isAsking && (
          <>
            <ActionButton
              variant="default"
              leftSection={<IconPrinter size={16} />}
              disabledReason={!toPrint.some(({ answer }) => answer) && "A row that was not checked has no sheet."}
              onClick={() => setPrinted(toPrint)}
            >
              {open ? "This case's sheet" : "Case sheets"}
            </ActionButton>
            <DownloadButton files={files} choices={choices} />
          </>
        )}
      </SendingFooter>
    </MapPage>
  );
}

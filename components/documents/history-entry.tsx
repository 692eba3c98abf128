import type { ReactNode } from "react";
import { TextLink } from "@/components/ui/links";
import { policyPath } from "@/components/ui/paths";
import { atStaffAddress } from "@/lib/documents/cited-document";
import type { Acknowledgement } from "@/lib/history/acknowledgements";
import type { Sides } from "@/lib/history/draw-sides";
import { foldZones } from "@/lib/history/fold";
import { headingOf } from "@/lib/history/heading";
import type { Line } from "@/lib/history/line";
import type { Entry } from "@/lib/history/read";
import type { Drawing } from "@/lib/sheets/draw-map";
import { formatDateTime } from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";
import { Fact } from "./book-rule";
import classes from "./document.module.css";
import { DocumentList } from "./document-list";
import type { Imprint } from "./imprint";
import { SheetLegend, SheetMap } from "./sheet-map";

const MOST_LINES = { inList: 25, alone: 1000 };

function ChangeLine({ line, words: { t } }: { line: Line; words: Words }): ReactNode {
  const { kind, verb, name, path, privateId, figures, notes, before, after } = line;
  const href = path ?? (privateId && policyPath(privateId));
  const isCount = kind === "zone" && !path;
  return (
    <li>
      <span className={classes.verb}>{t(`verbs.${verb}`)}</span>
      <div>
        <p>
          <strong>
            {href ? <TextLink href={href}>{name}</TextLink> : name} {figures}
          </strong>{" "}
          {kind !== "rule" && verb !== "newZone" && !isCount && <small>{t(`history.${kind}`)}</small>}
          {privateId && <mark>{t("documents.private")}</mark>}
        </p>
        {(before || after) && (
          <dl className={classes.facts}>
            <Fact label={t("history.before")}>{before?.join(" ")}</Fact>
            <Fact label={t("history.after")}>{after?.join(" ")}</Fact>
          </dl>
        )}
        <p>{notes.join("\n")}</p>
      </div>
    </li>
  );
}

function SideMaps({ sides: { before, after }, imprint }: { sides: Sides; imprint: Imprint }): ReactNode {
  const { words, units, basemap } = imprint;
  const { t } = words;
  const side = (drawing: Drawing, label: string): ReactNode => (
    <figure>
      <figcaption>
        <strong>{label}</strong>
      </figcaption>
      <SheetMap drawing={drawing} label={label} units={units} words={words} basemap={basemap} isPlain />
    </figure>
  );
  return (
    <div className={classes.together}>
      <div className={classes.sides}>
        {before && side(before, t("history.before"))}
        {side(after, t(before ? "history.after" : "history.sameGround"))}
      </div>
      <SheetLegend drawings={before ? [before, after] : [after]} words={words} />
    </div>
  );
}

function datesOf({ publishedAt, takesEffect, calledOffAt, amends }: Entry, { words, timeZone }: Imprint): string {
  const dateOf = (at: number): { date: string } => ({ date: formatDateTime(at, timeZone, words) });
  const isDated = takesEffect > publishedAt && calledOffAt === null && amends?.to !== null;
  return [
    words.t("history.published", dateOf(publishedAt)),
    isDated && words.t("history.takesEffect", dateOf(takesEffect)),
    calledOffAt !== null && words.t("history.calledOff", dateOf(calledOffAt)),
  ]
    .filter(Boolean)
    .join(" · ");
}

function answersOf(acknowledgements: Acknowledgement[], { words, timeZone }: Imprint): string {
  const answerOf = ({ providerName: provider, at, by }: Acknowledgement): string =>
    at === null
      ? words.t("history.notAcknowledged", { provider })
      : words.t("history.acknowledgedBy", { provider, name: by ?? "", date: formatDateTime(at, timeZone, words) });
  return acknowledgements.map(answerOf).join("\n") || words.t("history.nobodyTold");
}

interface HistoryEntryProps {
  entry: Entry;
  /** Only the staff edition has these. */
  acknowledgements?: Acknowledgement[];
  /** This is the decision's own page. */
  isAlone: boolean;
  imprint: Imprint;
}

/** One decision: what it changed, in words and on a map. */
export function HistoryEntry({ entry, acknowledgements, isAlone, imprint }: HistoryEntryProps): ReactNode {
  const { id, lines, sides, amends, publishedAt, firstSequence, lastSequence } = entry;
  const { words } = imprint;
  const { t } = words;
  const folded = foldZones(lines, words);
  const shown = isAlone ? lines.slice(0, MOST_LINES.alone) : folded.slice(0, MOST_LINES.inList);
  const hidden = (isAlone ? lines : folded).length - shown.length;
  const pathOf = (decisionId: string): string =>
    `/history?decision=${decisionId}${acknowledgements ? "&edition=staff" : ""}`;
  const heading = headingOf(entry, folded, words);
  const documents = entry.isPrivate ? entry.documents.map(atStaffAddress) : entry.documents;
  return (
    <article className={classes.entry} data-short={shown.length <= 5 || undefined}>
      <h2>
        {isAlone ? (
          heading
        ) : (
          <TextLink href={pathOf(id)} c="inherit" underline="hover">
            {heading}
          </TextLink>
        )}{" "}
        {entry.isEmergency && <mark>{t("history.emergency")}</mark>}
      </h2>
      <p className={classes.remark}>{datesOf(entry, imprint)}</p>
      <DocumentList documents={documents} />
      {shown.length > 0 && (
        <ul className={classes.lines}>
          {shown.map((line, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: an entry never changes
            <ChangeLine key={index} line={line} words={words} />
          ))}
        </ul>
      )}
      {hidden > 0 && <p>{t("history.moreChanges", { count: hidden })}</p>}
      {entry.hasHiddenRules && lines.length > 0 && <p className={classes.remark}>{t("history.alsoPrivate")}</p>}
      {sides && <SideMaps sides={sides} imprint={imprint} />}
      {acknowledgements && (
        <dl className={classes.facts}>
          <Fact label={t("history.acknowledged")}>{answersOf(acknowledgements, imprint)}</Fact>
        </dl>
      )}
      <p className={classes.onward}>
        {!isAlone && shown.length < lines.length && (
          <TextLink href={pathOf(id)} data-screen-only>
            {t("history.allChanges", { count: lines.length })}
          </TextLink>
        )}
        {amends && (
          <TextLink href={pathOf(amends.id)} data-screen-only>
            {t("history.amended")}
          </TextLink>
        )}
        <TextLink href={`/history?at=${publishedAt}`}>
          {t("history.records", {
            count: lastSequence - firstSequence + 1,
            first: String(firstSequence),
            last: String(lastSequence),
          })}
        </TextLink>
      </p>
    </article>
  );
}

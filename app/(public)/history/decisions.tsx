import { Anchor, Group, NativeSelect } from "@mantine/core";
import { IconHistory } from "@tabler/icons-react";
import { DateTime } from "luxon";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { readImprint, readInTurn } from "@/app/_routing/document-page";
import { currentActor, staffPage } from "@/app/_routing/session";
import { DayInput } from "@/components/documents/day-input";
import classes from "@/components/documents/document.module.css";
import { DocumentControls } from "@/components/documents/document-controls";
import { HistoryEntry } from "@/components/documents/history-entry";
import { DocumentFoot, type Imprint, imprintWords } from "@/components/documents/imprint";
import { JurisdictionInput } from "@/components/documents/jurisdiction-input";
import { AgencyLogo } from "@/components/shell/agency-logo";
import { EmptyState } from "@/components/ui/empty-state";
import { BackLink, LinkButton, TextLink } from "@/components/ui/links";
import { readAcknowledgements } from "@/lib/history/acknowledgements";
import { inJurisdiction } from "@/lib/history/in-jurisdiction";
import { type Period, readPeriod } from "@/lib/history/period";
import { type Entry, listDecisions, readEntry } from "@/lib/history/read";
import { jurisdictionNames } from "@/lib/jurisdictions/names";
import { runningApp } from "@/lib/running-app";
import { dayOf, formatEnd, formatPeriod, timeZoneName } from "@/lib/words/dates";
import { capitalised } from "@/lib/words/text";

/** A period is a report to print, which should be whole. */
const PER_PAGE = { newest: 20, period: 100 };

function addressWith(path: string, query: URLSearchParams, changes: Record<string, string>): string {
  const kept = [...query].filter(([name]) => ["from", "to", "jurisdiction", "edition", "basemap"].includes(name));
  return `${path}?${new URLSearchParams({ ...Object.fromEntries(kept), ...changes })}`;
}

function periodWords({ from, until }: Period, { words, timeZone }: Imprint): string | undefined {
  if (from !== undefined) return capitalised(formatPeriod(from, until ?? null, timeZone, words));
  return until === undefined ? undefined : words.t("history.untilDate", { date: formatEnd(until, timeZone, words) });
}

interface ControlsProps {
  query: URLSearchParams;
  isStaff: boolean;
  jurisdictions: Map<string, string>;
  problem?: string;
  imprint: Imprint;
}

function Controls({ query, isStaff, jurisdictions, problem, imprint }: ControlsProps): ReactNode {
  const { words, now, timeZone, basemap } = imprint;
  const { t } = words;
  const today = DateTime.fromISO(dayOf(now, timeZone), { zone: "utc" });
  const quarterOf = (day: DateTime): string =>
    addressWith("/history", query, {
      from: day.startOf("quarter").toISODate() ?? "",
      to: day.endOf("quarter").toISODate() ?? "",
    });
  const links = (
    <>
      <TextLink href={quarterOf(today)}>{t("history.thisQuarter")}</TextLink>
      <TextLink href={quarterOf(today.minus({ quarters: 1 }))}>{t("history.lastQuarter")}</TextLink>
      <TextLink href="/history?view=records">{t("history.allRecords")}</TextLink>
      {[
        ["/calendar.ics", t("history.calendarFeed")],
        ["/history.atom", t("history.atomFeed")],
        ...(isStaff && !problem ? [[addressWith("/api/history/export", query, {}), t("history.csv")]] : []),
      ].map(([href, label]) => (
        <Anchor key={href} href={href} inherit>
          {label}
        </Anchor>
      ))}
    </>
  );
  const editions = [
    { value: "", label: t("documents.public") },
    { value: "staff", label: t("history.staff") },
  ];
  return (
    <DocumentControls key={String(query)} action="/history" basemap={basemap?.name} problem={problem} links={links}>
      <DayInput name="from" label={t("history.from")} day={query.get("from")} />
      <DayInput name="to" label={t("history.to")} day={query.get("to")} />
      <JurisdictionInput names={jurisdictions} chosen={query.get("jurisdiction") ?? undefined} />
      {isStaff && (
        <NativeSelect
          name="edition"
          label={t("documents.edition")}
          defaultValue={query.get("edition") ?? ""}
          data={editions}
        />
      )}
    </DocumentControls>
  );
}

/** What changed, one entry for each decision. */
export async function Decisions({ query }: { query: URLSearchParams }): Promise<ReactNode> {
  const app = await runningApp();
  const actor = query.get("edition") === "staff" ? (await staffPage()).actor : null;
  const imprint = await readImprint(app, query);
  const { words, timeZone, agencyName } = imprint;
  const { t } = words;
  const jurisdictions = await jurisdictionNames(app, imprint.now);
  const controls = { query, imprint, jurisdictions, isStaff: (await currentActor()) !== null };
  const period = readPeriod(query, timeZone);
  const refusal = (problem: string): ReactNode => (
    <div className={classes.desk}>
      <Controls {...controls} problem={problem} />
    </div>
  );
  if (period === "order") return refusal(t("history.wrongOrder"));
  if (typeof period === "string") return refusal(t("documents.notADate", { text: query.get(period) ?? "" }));
  const key = query.get("jurisdiction");
  const place = key && jurisdictions.get(key);
  if (key && !place) return refusal(t("book.noJurisdiction", { text: key }));

  const ownId = query.get("decision");
  const olderThan = query.get("older");
  const asked = (await listDecisions(app, actor, period)).filter(({ id }) => id === (ownId ?? id));
  const all = key ? await inJurisdiction(app, actor, asked, key) : asked;
  const skipped = all.findIndex(({ id }) => id === olderThan) + 1;
  if ((ownId && all.length === 0) || (olderThan && skipped === 0)) notFound();
  const subtitle = periodWords(period, imprint);
  const shown = all.slice(skipped, skipped + PER_PAGE[subtitle ? "period" : "newest"]);
  const entries = await readInTurn(controls.isStaff, async () => {
    const read: Entry[] = [];
    for (const decision of shown) read.push(await readEntry(app, decision, { actor, words }));
    return read;
  });
  if (!entries) return refusal(t("common.unavailable"));
  const acknowledgementsOf = actor && (await readAcknowledgements(app, actor, shown));
  const title = [t("history.title"), place, subtitle, actor && t("history.staffEdition")].filter(Boolean).join(" · ");
  const count =
    shown.length < all.length
      ? t("history.someOf", { first: skipped + 1, last: skipped + shown.length, count: all.length })
      : t("history.count", { count: all.length });

  return (
    <div className={classes.desk}>
      {(ownId || olderThan) && <BackLink href={addressWith("/history", query, {})}>{t("history.newest")}</BackLink>}
      <Controls {...controls} />
      <div className={classes.paper}>
        <DocumentFoot imprint={imprint} title={title} />
        <header className={classes.masthead}>
          <div>
            <p className={classes.agency}>{agencyName}</p>
            <h1>
              {t("history.title")} {actor && <mark>{t("history.staffEdition")}</mark>}
            </h1>
            {(place || subtitle) && <p className={classes.subtitle}>{[place, subtitle].filter(Boolean).join(" · ")}</p>}
            <p className={classes.remark}>
              {!ownId && all.length > 0 && count} {subtitle && t("history.inPeriod")}{" "}
              {t("history.times", { timeZone: timeZoneName(timeZone, words) })}
            </p>
          </div>
          <AgencyLogo height={56} />
        </header>
        {entries.length === 0 && (
          <EmptyState icon={<IconHistory />} title={t(subtitle ? "history.nothingThen" : "history.nothingYet")}>
            {t("history.nothingWhy")}
          </EmptyState>
        )}
        {entries.map((entry) => (
          <HistoryEntry
            key={entry.id}
            entry={entry}
            acknowledgements={acknowledgementsOf?.(entry)}
            isAlone={ownId !== null}
            imprint={imprint}
          />
        ))}
        <p className={classes.colophon}>
          {words.rich<ReactNode>("history.proof", {
            link: (inside) => <TextLink href="/developers#proof">{inside}</TextLink>,
          })}{" "}
          {imprintWords(imprint)}
        </p>
      </div>
      {skipped + shown.length < all.length && (
        <Group justify="flex-end">
          <LinkButton href={addressWith("/history", query, { older: shown.at(-1)?.id ?? "" })} variant="default">
            {t("history.older")}
          </LinkButton>
        </Group>
      )}
    </div>
  );
}

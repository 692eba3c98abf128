import { NativeSelect } from "@mantine/core";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Query } from "@/app/_routing/chosen-date";
import { queryOf, readImprint, readInTurn } from "@/app/_routing/document-page";
import { orNotFound } from "@/app/_routing/or-not-found";
import { readerWords } from "@/app/_routing/reader";
import { currentActor, staffPage } from "@/app/_routing/session";
import { DayInput } from "@/components/documents/day-input";
import classes from "@/components/documents/document.module.css";
import { DocumentControls } from "@/components/documents/document-controls";
import type { Imprint } from "@/components/documents/imprint";
import { JurisdictionInput } from "@/components/documents/jurisdiction-input";
import { RuleBook } from "@/components/documents/rule-book";
import { readInstant } from "@/lib/history/period";
import { jurisdictionNames } from "@/lib/jurisdictions/names";
import { providerNames, publiclyNamedProviders } from "@/lib/providers/names";
import { readRuleBook, requireBookProvider } from "@/lib/rulebook/read";
import { runningApp } from "@/lib/running-app";
import { dayOf } from "@/lib/words/dates";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await readerWords()).t("book.title") };
}

/** A day means its start, but today means now, or the book would lack what was published this morning. */
function dateOf(text: string | null, { now, timeZone }: Imprint): number | null {
  return text === null || text === dayOf(now, timeZone) ? now : readInstant(text, timeZone);
}

export default async function RuleBookPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const app = await runningApp();
  const query = await queryOf(searchParams);
  const providerId = query.get("provider");
  const actor = providerId ? (await staffPage()).actor : await currentActor();
  const provider = actor && providerId ? await orNotFound(requireBookProvider(app, actor, providerId)) : undefined;
  const edition = actor && provider ? { actor, provider } : undefined;
  const imprint = await readImprint(app, query);
  const { words, timeZone, now, basemap } = imprint;
  const { t } = words;

  const at = dateOf(query.get("at"), imprint);
  const jurisdictions = await jurisdictionNames(app, at ?? now);
  const jurisdiction = query.get("jurisdiction") ?? undefined;
  const isKnown = jurisdiction === undefined || jurisdictions.has(jurisdiction);
  const dateProblem = at === null ? t("documents.notADate", { text: query.get("at") ?? "" }) : undefined;
  const problem = isKnown ? dateProblem : t("book.noJurisdiction", { text: jurisdiction });
  const rules =
    at !== null &&
    isKnown &&
    (await readInTurn(actor !== null, () => readRuleBook(app, { at, jurisdiction, words, edition })));
  const allProviders = actor ? await providerNames(app) : [];

  return (
    <div className={classes.desk}>
      <DocumentControls
        action="/rulebook"
        basemap={basemap?.name}
        problem={rules === undefined ? t("common.unavailable") : problem}
      >
        <DayInput name="at" label={t("dates.date")} day={dayOf(at ?? now, timeZone)} />
        <JurisdictionInput names={jurisdictions} chosen={jurisdiction} />
        {allProviders.length > 0 && (
          <NativeSelect
            name="provider"
            maw={150}
            label={t("documents.edition")}
            defaultValue={provider?.id}
            data={[
              { value: "", label: t("documents.public") },
              ...allProviders.map(({ id, name }) => ({ value: id, label: name })),
            ]}
          />
        )}
      </DocumentControls>
      {at !== null && rules && (
        <RuleBook
          rules={rules}
          at={at}
          jurisdiction={jurisdiction && jurisdictions.get(jurisdiction)}
          edition={edition && { provider: edition.provider, reach: edition.actor.jurisdictions }}
          names={{ providers: edition ? allProviders : await publiclyNamedProviders(app), jurisdictions }}
          imprint={imprint}
        />
      )}
    </div>
  );
}

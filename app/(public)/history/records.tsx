import { Group, Text } from "@mantine/core";
import { IconHistory } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { readerWords } from "@/app/_routing/reader";
import { HistoryList } from "@/components/public/history-list";
import { EmptyState } from "@/components/ui/empty-state";
import { LinkButton, TextLink } from "@/components/ui/links";
import { Page, Section } from "@/components/ui/page";
import { readHistory, readWrite } from "@/lib/changes/read-history";
import { timestampSchema } from "@/lib/mds/values";
import { runningApp } from "@/lib/running-app";
import { readTimeZones } from "@/lib/settings/time-zones";
import { timeZoneName } from "@/lib/words/dates";

/** The ledger's entries: those of one write with `?at=`, or a page of all of them. */
export async function Records({ query }: { query: URLSearchParams }): Promise<ReactNode> {
  const app = await runningApp();
  const [before, at] = ["before", "at"].map((name) => timestampSchema.safeParse(Number(query.get(name))).data);
  const { items, older } = await (at ? readWrite(app, at) : readHistory(app, before));
  const timeZone = await readTimeZones(app.db.read);
  const words = await readerWords();
  const { t } = words;
  return (
    <Page
      title={t("history.recordsTitle")}
      width={820}
      description={t("history.description", { timeZone: timeZoneName(timeZone, words) })}
      back={{ href: "/history", label: t("history.title") }}
    >
      {items.length === 0 ? (
        <Section>
          <EmptyState icon={<IconHistory />} title={t(before || at ? "history.nothingThen" : "history.nothingYet")}>
            {t("history.nothingWhy")}
          </EmptyState>
        </Section>
      ) : (
        <HistoryList items={items} timeZone={timeZone} isWhole={Boolean(at)} />
      )}
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          {words.rich<ReactNode>("history.proof", {
            link: (inside) => <TextLink href="/developers#proof">{inside}</TextLink>,
          })}
        </Text>
        {older && (
          <LinkButton href={`/history?before=${older}`} variant="default">
            {t("history.older")}
          </LinkButton>
        )}
      </Group>
    </Page>
  );
}

import { Button, Group, Text } from "@mantine/core";
import { IconCalendar, IconHistory, IconRss } from "@tabler/icons-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { readerWords } from "@/app/_routing/reader";
import { HistoryList } from "@/components/public/history-list";
import { EmptyState } from "@/components/ui/empty-state";
import { LinkButton, TextLink } from "@/components/ui/links";
import { Page, Section } from "@/components/ui/page";
import { readHistory, readWrite } from "@/lib/changes/read-history";
import { timestampSchema } from "@/lib/mds/values";
import { runningApp } from "@/lib/running-app";
import { readSettings } from "@/lib/settings/read";
import { timeZoneName } from "@/lib/words/dates";

export async function generateMetadata(): Promise<Metadata> {
  return {
    title: (await readerWords()).t("shell.history"),
    alternates: { types: { "application/atom+xml": "/history.atom" } },
  };
}

export default async function HistoryPage({
  searchParams,
}: {
  searchParams: Promise<{ before?: string; at?: string }>;
}): Promise<ReactNode> {
  const app = await runningApp();
  const query = await searchParams;
  const [before, at] = [query.before, query.at].map((time) => timestampSchema.safeParse(Number(time)).data);
  const { items, older } = await (at ? readWrite(app, at) : readHistory(app, before));
  const { timeZone } = await readSettings(app.db.read);
  const words = await readerWords();
  const { t } = words;
  return (
    <Page
      title={t("shell.history")}
      width={820}
      description={t("history.description", { timeZone: timeZoneName(timeZone, words) })}
      back={before || at ? { href: "/history", label: t("history.newest") } : undefined}
      actions={
        <>
          <Button
            component="a"
            href="/calendar.ics"
            variant="default"
            leftSection={<IconCalendar size={16} aria-hidden />}
          >
            {t("history.calendarFeed")}
          </Button>
          <Button component="a" href="/history.atom" variant="default" leftSection={<IconRss size={16} aria-hidden />}>
            {t("history.atomFeed")}
          </Button>
        </>
      }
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

import { Button, Group, Text } from "@mantine/core";
import { IconCalendar, IconHistory, IconRss } from "@tabler/icons-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { HistoryList } from "@/components/public/history-list";
import { EmptyState } from "@/components/ui/empty-state";
import { LinkButton, TextLink } from "@/components/ui/links";
import { Page, Section } from "@/components/ui/page";
import { readHistory, readWrite } from "@/lib/changes/read-history";
import { timestampSchema } from "@/lib/mds/values";
import { runningApp } from "@/lib/running-app";
import { readSettings } from "@/lib/settings/read";
import { timeZoneName } from "@/lib/words/dates";

export const metadata: Metadata = {
  title: "History",
  alternates: { types: { "application/atom+xml": "/history.atom" } },
};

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
  return (
    <Page
      title="History"
      width={820}
      description={`What was published, replaced and retired, newest first. Times are ${timeZoneName(timeZone)}.`}
      back={before || at ? { href: "/history", label: "Newest changes" } : undefined}
      actions={
        <>
          <Button
            component="a"
            href="/calendar.ics"
            variant="default"
            leftSection={<IconCalendar size={16} aria-hidden />}
          >
            Calendar feed
          </Button>
          <Button component="a" href="/history.atom" variant="default" leftSection={<IconRss size={16} aria-hidden />}>
            Atom feed
          </Button>
        </>
      }
    >
      {items.length === 0 ? (
        <Section>
          <EmptyState
            icon={<IconHistory />}
            title={before || at ? "Nothing at that time" : "Nothing has been published yet"}
          >
            Every change to a zone, a policy or a jurisdiction is listed here. Follow the Atom feed to hear of the next.
          </EmptyState>
        </Section>
      ) : (
        <HistoryList items={items} timeZone={timeZone} isWhole={Boolean(at)} />
      )}
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          Nothing here can be altered afterwards, and{" "}
          <TextLink href="/developers#proof" underline="always">
            anyone can check that
          </TextLink>
          .
        </Text>
        {older && (
          <LinkButton href={`/history?before=${older}`} variant="default">
            Older changes
          </LinkButton>
        )}
      </Group>
    </Page>
  );
}

import { Group, Stack, Text, Title } from "@mantine/core";
import { IconCalendar, IconChecks, IconHistory } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { CalendarView } from "@/components/calendar/calendar-view";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { HiddenFromViewers } from "@/components/ui/account";
import { EmptyState } from "@/components/ui/empty-state";
import { LinkButton, PageLink, TextLink } from "@/components/ui/links";
import { Page } from "@/components/ui/page";
import { CHANGES_PATH } from "@/components/ui/paths";
import type { ProposalList } from "@/lib/proposals/listed-proposal";
import classes from "./changes.module.css";
import { DecisionList } from "./decision-list";
import { NewProposalButton } from "./new-proposal";

const MOST_IN_OVERVIEW = 8;

const VIEWS = { all: "All", waiting: "Waiting", coming: "Coming", past: "Past", calendar: "Calendar" };
type View = keyof typeof VIEWS;
type ListName = "waiting" | "coming" | "past";

const EMPTY: Record<ListName, { icon: ReactNode; title: string; next: string }> = {
  waiting: {
    icon: <IconChecks />,
    title: "Nothing is waiting",
    next: "What is submitted for review appears here. So does a proposal, which prepares several changes for one date.",
  },
  coming: {
    icon: <IconCalendar />,
    title: "Nothing is coming",
    next: "What is published for a later date appears here, and can be moved or called off until then.",
  },
  past: {
    icon: <IconHistory />,
    title: "Nothing has taken effect yet",
    next: "Publish a zone or a rule, and it appears here with who decided it.",
  },
};

const viewPath = (view: View): string => (view === "all" ? CHANGES_PATH : `${CHANGES_PATH}?view=${view}`);

type Lists = Record<ListName, ProposalList>;

function Overview({ lists }: { lists: Lists }): ReactNode {
  return (Object.keys(EMPTY) as ListName[]).map((name) => (
    <Stack key={name} gap="xs">
      <Group justify="space-between" fz="sm">
        <Title order={2}>{VIEWS[name]}</Title>
        {lists[name].proposals.length > MOST_IN_OVERVIEW && (
          <TextLink href={viewPath(name)}>See all that is {name}</TextLink>
        )}
      </Group>
      <DecisionList label={VIEWS[name]} proposals={lists[name].proposals.slice(0, MOST_IN_OVERVIEW)}>
        <Text size="sm" c="dimmed" p="md">
          {EMPTY[name].title}. {EMPTY[name].next}
        </Text>
      </DecisionList>
    </Stack>
  ));
}

function OneList({ name, list }: { name: ListName; list: ProposalList }): ReactNode {
  const { icon, title, next } = EMPTY[name];
  return (
    <>
      <DecisionList label={VIEWS[name]} proposals={list.proposals}>
        <EmptyState icon={icon} title={title}>
          {next}
        </EmptyState>
      </DecisionList>
      {list.older !== undefined && (
        <LinkButton href={`${viewPath(name)}&before=${list.older}`} variant="default" mx="auto">
          Older decisions
        </LinkButton>
      )}
    </>
  );
}

/** What was decided, and what waits to be. `asked` is the view as the address names it. */
export function ChangesScreen({ asked = "", lists }: { asked?: string; lists: Lists }): ReactNode {
  const view = Object.hasOwn(VIEWS, asked) ? (asked as View) : "all";

  function body(): ReactNode {
    if (view === "all") return <Overview lists={lists} />;
    if (view !== "calendar") return <OneList name={view} list={lists[view]} />;
    const decisions = Object.values(lists).flatMap(({ proposals }) => proposals);
    return <CalendarView openedAt={lists.coming.now} decisions={decisions} />;
  }

  return (
    <Page
      title="Changes"
      width={1320}
      actions={
        <>
          <JurisdictionFilter />
          <LinkButton href="/history?edition=staff" variant="default">
            Report of changes
          </LinkButton>
          <HiddenFromViewers>
            <NewProposalButton />
          </HiddenFromViewers>
        </>
      }
    >
      <nav aria-label="Views" className={classes.views}>
        {(Object.keys(VIEWS) as View[]).map((each) => (
          <PageLink key={each} href={viewPath(each)} prefetch={false} aria-current={each === view ? "page" : undefined}>
            {VIEWS[each]}
          </PageLink>
        ))}
      </nav>
      {body()}
    </Page>
  );
}

"use client";

import { Badge, Paper } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { ClosureLink } from "@/components/shell/closure-link";
import { HiddenFromViewers } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { EmptyState } from "@/components/ui/empty-state";
import { staffWords } from "@/components/ui/formats";
import { Page, Section } from "@/components/ui/page";
import { ALL_CLEAR, HEADINGS, headlinesOf } from "@/lib/today/outline";
import type { Figures, Today } from "@/lib/today/read";
import { DAYS_AHEAD } from "@/lib/today/row";
import { formatAs } from "@/lib/words/dates";
import { Row, Rows } from "./rows";
import { SetUpSteps } from "./set-up-steps";
import classes from "./today.module.css";

const EMERGENCY = (
  <Badge color="red" mb={4}>
    Emergency
  </Badge>
);

function Headlines(figures: Figures): ReactNode {
  return (
    <dl className={classes.figures}>
      {Object.entries(headlinesOf(figures, staffWords())).map(([label, value]) => (
        <Paper key={label} withBorder radius="lg" shadow="xs" px="md" py="sm">
          <dt>{label}</dt>
          <dd>{value}</dd>
        </Paper>
      ))}
    </dl>
  );
}

export function TodayScreen({ today: { now, figures, checklist, sections } }: { today: Today }): ReactNode {
  const { timeZone, cityName } = useAgency();
  const place = useChosenJurisdiction().name ?? cityName;
  // Until a rule is published, setting up is the work, and the figures would be noughts.
  const isStarting = checklist !== null && !checklist.rule;
  return (
    <Page
      title={place ? `Today in ${place}` : "Today"}
      actions={
        <>
          <JurisdictionFilter />
          {!isStarting && (
            <HiddenFromViewers>
              <ClosureLink />
            </HiddenFromViewers>
          )}
        </>
      }
      description={formatAs("longDate", now, timeZone, staffWords())}
    >
      {isStarting ? <SetUpSteps checklist={checklist} /> : <Headlines {...figures} />}
      {sections.map(({ topic, rows }) => (
        <Rows key={topic} title={HEADINGS[topic]}>
          {rows.map(({ key, title, detail, action, path, isEmergency }) => (
            <Row
              key={key}
              badge={isEmergency && EMERGENCY}
              title={title}
              detail={detail}
              link={{ href: path, label: action }}
            />
          ))}
        </Rows>
      ))}
      {sections.length === 0 && !isStarting && (
        <Section>
          <EmptyState icon={<IconCircleCheck />} title={ALL_CLEAR}>
            Nothing waits for you, and nothing starts or ends in the next {DAYS_AHEAD} days.
          </EmptyState>
        </Section>
      )}
      {checklist && !isStarting && <SetUpSteps checklist={checklist} />}
    </Page>
  );
}

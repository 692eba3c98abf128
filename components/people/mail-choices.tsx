"use client";

import { Switch } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { Section } from "@/components/ui/page";
import { useAction } from "@/components/ui/use-api";
import type { MailChoice, MailChoices } from "@/lib/notices/mail-choices";
import { MAIL_TOPIC_NAMES, MAIL_TOPICS } from "@/lib/notices/mail-topics";

const NO_MAIL = "No mail can be sent until whoever hosts Zonebook sets up a mail server.";

/** `initial` is null where mail is not set up. */
export function MailChoicesSection({ initial }: { initial: MailChoices | null }): ReactNode {
  const [choices, setChoices] = useState(initial ?? {});
  const action = useAction();

  async function choose(topic: MailChoice, isOn: boolean): Promise<void> {
    setChoices((before) => ({ ...before, [topic]: isOn }));
    const isSaved = await action.run(() => api("/api/account/mail", { method: "PATCH", body: { [topic]: isOn } }));
    if (!isSaved) setChoices((before) => ({ ...before, [topic]: !isOn }));
  }

  return (
    <Section title="Mail me when" description={initial ? "A change here counts at once." : NO_MAIL}>
      <Switch
        label="A week begins"
        description="What Today shows you, each Monday at 7 in the morning."
        checked={choices.weekly ?? false}
        disabled={!initial}
        onChange={(event) => choose("weekly", event.currentTarget.checked)}
      />
      {MAIL_TOPIC_NAMES.filter((topic) => topic in choices).map((topic) => (
        <Switch
          key={topic}
          label={MAIL_TOPICS[topic].label}
          description={MAIL_TOPICS[topic].hint}
          checked={choices[topic]}
          onChange={(event) => choose(topic, event.currentTarget.checked)}
        />
      ))}
      <ErrorNote error={action.error} />
    </Section>
  );
}

"use client";

import { Alert, Checkbox, Group, Stack, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { ApiError } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { allUnderstood } from "@/components/ui/understood";
import { useAction } from "@/components/ui/use-api";
import type { Preview } from "@/lib/changes/preview";
import { needsTick } from "./objections";
import { usePublishesOwnWork } from "./use-publishes-own-work";

const BAN_WORD = "ban";

const NEEDS = {
  admin: "Only an admin can publish.",
  "second-person": "You worked on this, so another admin must publish.",
};

interface PublishControlsProps {
  /** Undefined until what is shown has been checked. */
  preview: Preview | undefined;
  onPublish: (acknowledged: boolean) => Promise<unknown>;
  /** Loads the preview again. */
  onReload: () => unknown;
  /** Takes the place of publishing for someone who cannot publish it. */
  onSubmit?: (note: string) => Promise<unknown>;
  /** It is to be submitted, even by someone who could publish it. */
  submits?: boolean;
  label?: string;
  danger?: boolean;
  /** A reason of the caller's why nothing can be done yet. */
  obstacle?: string | null | false;
  /** The other buttons. */
  children?: ReactNode;
}

const isStale = (error: unknown): boolean => error instanceof ApiError && error.data?.reason === "stale";

/** The last step of every confirmation, for a `PanelFooter`: what must be acknowledged, and the button. */
export function PublishControls(props: PublishControlsProps): ReactNode {
  const { preview, onPublish, onReload, onSubmit, label = "Publish", danger, children } = props;
  const action = useAction();
  const publishesOwnWork = usePublishesOwnWork();
  const [note, setNote] = useState("");
  const [typed, setTyped] = useState("");
  // Holding the warnings, and not a flag, means that a tick never outlives those that it was given for.
  const [ticked, setTicked] = useState<string>();

  const needsAnother = preview ? preview.needs !== undefined : !publishesOwnWork;
  const submit = props.submits || needsAnother ? onSubmit : undefined;
  const canPublish = preview !== undefined && !submit && !needsAnother && preview.problems.length === 0;
  const cautions = canPublish ? preview.cautions : [];
  const warnings = cautions.filter(needsTick);
  const warned = warnings.map(({ message }) => message).join("\n");
  const isWideBan = cautions.some(({ code }) => code === "wide-ban");

  function findObstacle(): string | null {
    if (props.obstacle) return props.obstacle;
    if (!preview) return "Working out what changes…";
    if (preview.problems.length > 0) return "The errors must be fixed first.";
    return preview.needs && !submit ? NEEDS[preview.needs] : null;
  }

  function findUnconfirmed(): string | null {
    if (warnings.length > 0 && ticked !== warned) return "Acknowledge the warnings first.";
    return isWideBan && typed.trim().toLowerCase() !== BAN_WORD ? `Type “${BAN_WORD}” first.` : null;
  }

  function promise(): string {
    if (submit)
      return `${preview?.needs === "second-person" ? NEEDS[preview.needs] : ""} Nothing is public until an admin publishes it.`;
    if (preview?.publishes === false) return "No published rule changes.";
    return "Publishing cannot be undone. What is published can be replaced or ended, and stays on the public record.";
  }

  async function send(): Promise<void> {
    try {
      await (submit ? submit(note) : onPublish(cautions.length > 0));
    } catch (error) {
      if (isStale(error)) {
        setTicked(undefined);
        setTyped("");
        onReload();
      }
      throw error;
    }
  }

  const obstacle = findObstacle();
  return (
    <Stack gap="xs" flex={1} miw={0}>
      {isStale(action.error) ? (
        <Alert color="red" title="Nothing was published">
          Something was changed after you opened it. This is how it stands now, so check it again.
        </Alert>
      ) : (
        <ErrorNote error={action.error} />
      )}
      {submit && (
        <Textarea
          label="Note for the reviewer"
          placeholder="What this is for, and anything to look at closely"
          rows={2}
          maxLength={2000}
          value={note}
          onChange={(event) => setNote(event.currentTarget.value)}
        />
      )}
      {warnings.length > 0 && (
        <Checkbox
          label={`I have read the ${warnings.length === 1 ? "warning" : "warnings"} and want to publish anyway`}
          checked={ticked === warned}
          onChange={(event) => setTicked(event.currentTarget.checked ? warned : undefined)}
        />
      )}
      {isWideBan && (
        <TextInput
          label={`This bans most of the agency's area. Type “${BAN_WORD}” to confirm`}
          autoComplete="off"
          value={typed}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
      )}
      <Aside>{obstacle ?? promise()}</Aside>
      <Group gap="xs" justify="flex-end">
        {children}
        <ActionButton
          color={danger && !submit ? "red" : undefined}
          disabledReason={obstacle ?? findUnconfirmed()}
          loading={action.busy}
          onClick={() => allUnderstood() && action.run(send)}
        >
          {submit ? "Submit for review" : label}
        </ActionButton>
      </Group>
    </Stack>
  );
}

"use client";

import { Alert, Button, Checkbox, SimpleGrid, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import { type FormEvent, type ReactNode, type RefObject, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { ApiError, api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { formatEnd } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { useAction } from "@/components/ui/use-api";
import { useWords } from "@/components/ui/words";
import type { Receipt } from "@/lib/consultation/add-comment";
import { COMMENT_LIMITS, type CommentRefusal } from "@/lib/consultation/limits";
import type { WaitingProposal } from "@/lib/consultation/read-shared";
import type { LngLat } from "@/lib/geometry/types";
import type { Words } from "@/lib/words/messages";
import { formatPlace } from "@/lib/words/units";

interface CommentFormProps {
  proposal: WaitingProposal;
  path: string;
  /** The spot that is chosen on the map. */
  place: LngLat | null;
  textBox: RefObject<HTMLTextAreaElement | null>;
  onSent: (receipt: Receipt) => void;
}

const REFUSALS = {
  closed: "proposed.closed",
  full: "proposed.full",
  rate: "proposed.tooMany",
} as const satisfies Record<CommentRefusal, string>;

/** The server explains in English. These are the refusals that a visitor can meet. */
function refusalWords(error: unknown, { t }: Words): string | undefined {
  if (!(error instanceof ApiError)) return undefined;
  if (error.status === 404) return t("proposed.goneWhy");
  const key = REFUSALS[error.data?.reason as CommentRefusal];
  return key && t(key);
}

function Fields({ proposal: { version }, path, place, textBox, onSent }: CommentFormProps): ReactNode {
  const words = useWords();
  const { t, number } = words;
  const action = useAction();
  const [text, setText] = useState("");
  const [name, setName] = useState("");
  const [email, setEmail] = useState("");
  const [isPinned, setPinned] = useState(true);
  const [wasTried, setTried] = useState(false);
  const [receipt, setReceipt] = useState<Receipt>();
  const { characters, perHour, perProposal } = COMMENT_LIMITS;
  const excess = text.trim().length - characters;
  const faultyFields = action.error instanceof ApiError ? action.error.fields : {};
  const refusal = refusalWords(action.error, words);

  function textFault(): string | undefined {
    if (excess > 0) return t("proposed.tooLong", { count: excess });
    return wasTried && text.trim() === "" ? t("proposed.empty") : undefined;
  }

  async function send(event: FormEvent): Promise<void> {
    event.preventDefault();
    setTried(true);
    setReceipt(undefined);
    if (text.trim() === "" || excess > 0) return textBox.current?.focus();
    const body = { text, name, email: email.trim() || null, place: isPinned ? place : null, version };
    await action.run(async () => {
      const made = await api<Receipt>(`${path}/comments`, { body });
      setReceipt(made);
      setText("");
      setTried(false);
      onSent(made);
    });
  }

  return (
    <form onSubmit={send} noValidate data-screen-only>
      <Stack gap="sm">
        <Textarea
          ref={textBox}
          label={t("proposed.yourComment")}
          rows={4}
          dir="auto"
          value={text}
          error={textFault()}
          onChange={(event) => setText(event.currentTarget.value)}
        />
        {place ? (
          <Checkbox
            label={t("proposed.pin", { place: formatPlace(place) })}
            checked={isPinned}
            onChange={(event) => setPinned(event.currentTarget.checked)}
          />
        ) : (
          <Aside>{t("proposed.pinHint")}</Aside>
        )}
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
          <TextInput
            label={t("proposed.name")}
            autoComplete="name"
            value={name}
            error={faultyFields.name && t("proposed.badName")}
            onChange={(event) => setName(event.currentTarget.value)}
          />
          <TextInput
            label={t("proposed.email")}
            type="email"
            autoComplete="email"
            value={email}
            error={faultyFields.email && t("proposed.badEmail")}
            onChange={(event) => setEmail(event.currentTarget.value)}
          />
        </SimpleGrid>
        {refusal && <Alert color="red">{refusal}</Alert>}
        {!refusal && !faultyFields.name && !faultyFields.email && <ErrorNote error={action.error} />}
        <Button type="submit" w="fit-content" loading={action.busy}>
          {t("proposed.send")}
        </Button>
        {receipt && (
          <Alert role="status" color="teal" icon={<IconCheck size={18} />}>
            {t("proposed.sent")} {receipt.isOutdated && t("proposed.changedMeanwhile")}
          </Alert>
        )}
        <Aside>
          {t("proposed.limits", { size: number(characters), rate: number(perHour), total: number(perProposal) })}
        </Aside>
      </Stack>
    </form>
  );
}

export function CommentForm(props: CommentFormProps): ReactNode {
  const { closesAt, takesComments } = props.proposal;
  const { timeZone, agencyName } = useAgency();
  const words = useWords();
  const { t } = words;
  const until = closesAt === null ? "" : t("proposed.openUntil", { date: formatEnd(closesAt, timeZone, words) });
  return (
    <PanelSection title={t("proposed.comment")}>
      <Text size="sm">
        {takesComments ? `${until} ${t("proposed.private", { agency: agencyName })}` : t("proposed.closed")}
      </Text>
      {takesComments && <Fields {...props} />}
    </PanelSection>
  );
}

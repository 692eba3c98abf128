"use client";

import { Anchor, Badge, Button, Group, Paper, SegmentedControl, Stack, Text, Textarea } from "@mantine/core";
import { IconMapPin } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { HiddenFromViewers, useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DownloadLink } from "@/components/ui/download-link";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatDateTime, formatNumber } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { notifyFailed } from "@/components/ui/notify";
import { useWords } from "@/components/ui/words";
import type { Comment } from "@/lib/consultation/comments";
import type { LngLat } from "@/lib/geometry/types";
import { commentsRoute, useComments } from "./use-comments";

const LIST_ID = "comments";
const FIRST_PAGE = 10;
const PAGE_SIZE = 25;
const AS_TYPED = { whiteSpace: "pre-line", overflowWrap: "anywhere" } as const;

interface RowProps {
  comment: Comment;
  onShow: (place: LngLat) => void;
  onChanged: () => Promise<unknown>;
}

function AnswerDialog(props: {
  comment: Comment;
  onSave: (answer: string) => unknown;
  onClose: () => void;
}): ReactNode {
  const { number, text, email } = props.comment;
  const [answer, setAnswer] = useState(props.comment.answer ?? "");
  return (
    <ConfirmDialog
      title={`Comment ${number}`}
      confirmLabel="Mark as answered"
      onConfirm={() => props.onSave(answer)}
      onClose={props.onClose}
    >
      <Text size="sm" style={AS_TYPED} dir="auto">
        {text}
      </Text>
      <Textarea
        label="The answer (optional)"
        description={`It is kept for the export, and not sent.${email ? ` To reply, write to ${email}.` : ""}`}
        rows={4}
        data-autofocus
        value={answer}
        onChange={(event) => setAnswer(event.currentTarget.value)}
      />
    </ConfirmDialog>
  );
}

function CommentRow({ comment, onShow, onChanged }: RowProps): ReactNode {
  const { id, number, at, name, email, text, place, isOutdated, answeredAt, answeredBy, answer } = comment;
  const { timeZone } = useAgency();
  const { role } = useAccount();
  const [dialog, setDialog] = useState<"answer" | "delete" | null>(null);
  const route = `/api/comments/${id}`;
  const mark = (body: object): Promise<unknown> => api(route, { method: "PATCH", body }).then(onChanged);
  return (
    <Paper component="article" withBorder p="sm" aria-label={`Comment ${number}`}>
      <Stack gap={6}>
        <Aside style={AS_TYPED}>
          {number}. <bdi>{name ?? "No name given"}</bdi> · {formatDateTime(at, timeZone)}
          {email && (
            <>
              {" · "}
              <Anchor inherit href={`mailto:${encodeURIComponent(email).replace("%40", "@")}`}>
                {email}
              </Anchor>
            </>
          )}
        </Aside>
        {isOutdated && <Badge color="yellow">The proposal has changed since</Badge>}
        <Text size="sm" style={AS_TYPED} dir="auto">
          {text}
        </Text>
        {answeredAt !== null && (
          <Aside style={AS_TYPED}>
            Answered by {answeredBy} on {formatDateTime(answeredAt, timeZone)}
            {answer && `: ${answer}`}
          </Aside>
        )}
        <Group gap={6}>
          <HiddenFromViewers>
            {answeredAt === null ? (
              <Button size="compact-sm" variant="default" onClick={() => setDialog("answer")}>
                Answer
              </Button>
            ) : (
              <Button size="compact-sm" variant="default" onClick={() => mark({ answered: false }).catch(notifyFailed)}>
                Reopen
              </Button>
            )}
          </HiddenFromViewers>
          {place && (
            <Button
              size="compact-sm"
              variant="subtle"
              leftSection={<IconMapPin size={14} />}
              onClick={() => onShow(place)}
            >
              Show on the map
            </Button>
          )}
          {role === "admin" && (
            <Button size="compact-sm" variant="subtle" color="gray" ml="auto" onClick={() => setDialog("delete")}>
              Delete
            </Button>
          )}
        </Group>
      </Stack>
      {dialog === "answer" && (
        <AnswerDialog
          comment={comment}
          onSave={(given) => mark({ answered: true, answer: given })}
          onClose={() => setDialog(null)}
        />
      )}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete comment ${number}?`}
          confirmLabel="Delete"
          danger
          onConfirm={() => api(route, { method: "DELETE" }).then(onChanged)}
          onClose={() => setDialog(null)}
        >
          This cannot be undone. The activity log keeps only its number.
        </ConfirmDialog>
      )}
    </Paper>
  );
}

export function ExportComments({ proposalId }: { proposalId: string }): ReactNode {
  return (
    <DownloadLink href={`${commentsRoute(proposalId)}/export`} size="compact-sm" variant="subtle">
      Export comments
    </DownloadLink>
  );
}

/** The list comes after the changes, so whoever is about to publish is told of it first. */
export function UnansweredNote({ proposal }: Pick<CommentListProps, "proposal">): ReactNode {
  const count = useComments(proposal).data?.comments.filter(({ answeredAt }) => answeredAt === null).length;
  if (!count) return null;
  return (
    <Text size="sm" px="md" py="xs" bg="yellow.0">
      <Anchor inherit href={`#${LIST_ID}`}>
        {formatCount(count, "comment")} to answer
      </Anchor>
    </Text>
  );
}

interface CommentListProps {
  proposal: { id: string; named: boolean };
  onShow: (place: LngLat) => void;
}

/** What visitors wrote under a proposal's link. It is absent until there is a link. */
export function CommentList({ proposal, onShow }: CommentListProps): ReactNode {
  const { data, error, mutate } = useComments(proposal);
  const { t } = useWords();
  const [view, setView] = useState("waiting");
  const [most, setMost] = useState(FIRST_PAGE);
  const all = data?.comments ?? [];
  if (!error && all.length === 0 && !data?.hasLink) return null;
  const waiting = all.filter(({ answeredAt }) => answeredAt === null);
  const listed = view === "waiting" ? waiting : all;
  return (
    <div id={LIST_ID}>
      <PanelSection
        title={all.length > 0 ? formatCount(all.length, "comment") : "Comments"}
        action={all.length > 0 && <ExportComments proposalId={proposal.id} />}
      >
        <ErrorNote error={error} onRetry={mutate} />
        {data && all.length === 0 && <Text size="sm">None yet. Whoever has the link can leave one.</Text>}
        {all.length > 0 && (
          <SegmentedControl
            aria-label="Comments to show"
            size="xs"
            w="fit-content"
            data={[
              { value: "waiting", label: `To answer (${formatNumber(waiting.length)})` },
              { value: "all", label: "All" },
            ]}
            value={view}
            onChange={setView}
          />
        )}
        {all.length > 0 && listed.length === 0 && <Text size="sm">All are answered.</Text>}
        {listed.slice(0, most).map((comment) => (
          <CommentRow key={comment.id} comment={comment} onShow={onShow} onChanged={() => mutate()} />
        ))}
        {listed.length > most && (
          <Button variant="default" size="xs" w="fit-content" onClick={() => setMost(most + PAGE_SIZE)}>
            {t("common.showMore", { count: Math.min(PAGE_SIZE, listed.length - most) })}
          </Button>
        )}
      </PanelSection>
    </div>
  );
}

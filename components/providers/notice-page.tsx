"use client";

import { Alert, Anchor, Badge, Button, Group, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { DocumentList } from "@/components/documents/document-list";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { Copyable } from "@/components/ui/copyable";
import { ErrorNote } from "@/components/ui/error-note";
import { Fact, Facts } from "@/components/ui/facts";
import { withFieldErrors } from "@/components/ui/field-errors";
import { formatNumber } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Page, Section } from "@/components/ui/page";
import { useAction } from "@/components/ui/use-api";
import type { OpenedNotice } from "@/lib/notices/by-link";
import { When } from "./ago";
import { Comments } from "./comments";
import classes from "./providers.module.css";

function Connecting({ addresses, token }: NonNullable<OpenedNotice["welcome"]>): ReactNode {
  return (
    <Section
      title="Your addresses and token"
      description={
        token
          ? "Send the token with every poll, as Authorization: Bearer. Copy it now: once this is acknowledged, it is not shown again."
          : "The token is no longer shown here. If you have lost it, ask the agency for another."
      }
    >
      <Facts wide>
        {token && (
          <Fact label="Token">
            <Copyable value={token} label="token" />
          </Fact>
        )}
        {addresses.map(({ label, url }) => (
          <Fact key={label} label={label}>
            <Copyable value={url} label={`address of ${label}`} />
          </Fact>
        ))}
      </Facts>
    </Section>
  );
}

/** What a provider's contact sees at the link in a notice. */
export function NoticePage({ opened, token }: { opened: OpenedNotice; token: string }): ReactNode {
  const { agencyName } = useAgency();
  const [notice, setNotice] = useState(opened);
  const form = useForm({ initialValues: { name: "", comment: "" } });
  const action = useAction();
  const { changes, moreChanges, links, providerName, acknowledgedAt, canAcknowledge } = notice;
  // As it was opened, so that the token is still there to copy after acknowledging.
  const { welcome } = opened;

  const reply = (acknowledge: boolean): Promise<boolean> =>
    action.run(async () => {
      const body = { ...form.values, token, acknowledge };
      setNotice(await withFieldErrors(form, () => api<OpenedNotice>("/api/notice", { body })));
      form.setFieldValue("comment", "");
    });

  return (
    <Page
      title={notice.title}
      width={720}
      description={
        <>
          {notice.emergency && (
            <Badge color="red" mr="xs">
              Emergency
            </Badge>
          )}
          From {agencyName} to {providerName}, <When at={notice.at} />.
        </>
      }
    >
      {welcome && <Connecting {...welcome} />}
      <Section
        title={welcome ? "The rules that bind you" : "What changes"}
        description={changes.length === 0 && "None yet. You will get a notice of each new one."}
      >
        <ul className={classes.rows}>
          {changes.map(({ headline, sentences, path }) => (
            <li key={path + headline}>
              <TextLink href={path} fw={540}>
                {headline}
              </TextLink>
              {[...new Set(sentences)].map((sentence) => (
                <Text key={sentence} inherit>
                  {sentence}
                </Text>
              ))}
            </li>
          ))}
          {moreChanges > 0 && <li>And {formatNumber(moreChanges)} more.</li>}
        </ul>
        {(notice.reference || notice.documents.length > 0) && (
          <div>
            <Text fw={540}>Legal basis{notice.reference && `: ${notice.reference}`}</Text>
            <DocumentList documents={notice.documents} />
          </div>
        )}
        <Group gap="lg" fz="sm">
          {Object.entries({ Map: links.map, "MDS feed": links.feed, GeoJSON: links.geojson }).map(
            ([label, href]) =>
              href && (
                <Anchor key={label} href={href} inherit>
                  {label}
                </Anchor>
              ),
          )}
        </Group>
      </Section>
      <Section
        title="Your answer"
        description={
          acknowledgedAt === null &&
          (canAcknowledge
            ? `Acknowledging records that ${providerName} has read this. It cannot be undone.`
            : `This link cannot acknowledge it: your address was given by one jurisdiction, and this notice goes beyond that. Ask ${agencyName} for a welcome from the whole agency.`)
        }
      >
        {acknowledgedAt !== null && (
          <Alert color="teal" role="status">
            Acknowledged on <When at={acknowledgedAt} /> by {notice.acknowledgedBy}.
          </Alert>
        )}
        {notice.comments.length > 0 && (
          <div>
            <Comments comments={notice.comments} />
          </div>
        )}
        <Stack>
          <TextInput label="Your name" autoComplete="name" maw={360} {...form.getInputProps("name")} />
          <Textarea
            label="Comment"
            description="Optional. Only the agency's staff and those who hold this link can read it."
            autosize
            minRows={2}
            {...form.getInputProps("comment")}
          />
          <ErrorNote error={action.error} />
          <Group gap="xs">
            {acknowledgedAt === null && canAcknowledge && (
              <Button disabled={action.busy} onClick={() => reply(true)}>
                Acknowledge
              </Button>
            )}
            <Button variant="default" disabled={action.busy} onClick={() => reply(false)}>
              {acknowledgedAt === null ? "Send only the comment" : "Send the comment"}
            </Button>
          </Group>
        </Stack>
      </Section>
    </Page>
  );
}

"use client";

import { ActionIcon, Badge, Button, Menu, Table, Text } from "@mantine/core";
import { IconDots, IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { reachWords } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { HiddenFromViewers, useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { notifyFailed } from "@/components/ui/notify";
import { Page } from "@/components/ui/page";
import { refreshPage } from "@/components/ui/refresh";
import { SecretDialog } from "@/components/ui/secret-dialog";
import { TableCard } from "@/components/ui/table-card";
import { TryButton } from "@/components/ui/try-button";
import { useUrlState } from "@/components/ui/url-state";
import { useApi } from "@/components/ui/use-api";
import { isViewer } from "@/lib/access/actor";
import type { PersonalLink } from "@/lib/access/people/invite";
import type { ListedPerson, Person } from "@/lib/access/people/person";
import { PersonDialog } from "./person-dialog";
import { ROLE_WORDS } from "./role-words";

const STATUSES = {
  invited: { color: "yellow", children: "Invited" },
  active: { color: "teal", children: "Active" },
  disabled: { color: "gray", children: "Disabled" },
};

export function PeopleScreen(): ReactNode {
  const account = useAccount();
  const { timeZone } = useAgency();
  const jurisdictions = useJurisdictions();
  const { data, error, mutate } = useApi<{ people: ListedPerson[] }>("/api/people");
  const [invitedTo, setInvitedTo] = useUrlState("invite");
  const [editing, setEditing] = useState<{ person?: Person } | null>(invitedTo ? {} : null);
  const [disabling, setDisabling] = useState<Person | null>(null);
  const [link, setLink] = useState<PersonalLink | null>(null);
  const hasLimits = jurisdictions.length > 0 || Boolean(data?.people.some((person) => person.jurisdictions));

  async function change({ id }: Person, body: object): Promise<Person> {
    try {
      const changed = await api<Person>(`/api/people/${id}`, { method: "PATCH", body });
      if (id === account.id) refreshPage();
      return changed;
    } finally {
      // A refusal may mean that the list is out of date.
      await mutate();
    }
  }

  async function edit(person: Person, fields: object, seen: Pick<Person, "email">): Promise<void> {
    const { id, email, status } = await change(person, { ...fields, seen });
    if (status === "invited" && email !== seen.email) await requestLink(`/api/people/${id}/link`, {});
  }

  async function requestLink(path: string, body: object): Promise<void> {
    const issued = await api<PersonalLink>(path, { body });
    await mutate();
    setLink(issued);
  }

  const row = (person: ListedPerson): ReactNode => (
    <Table.Tr key={person.id}>
      <Table.Td style={{ overflowWrap: "anywhere" }}>
        <Text size="sm" fw={540}>
          {person.name}
          {person.id === account.id && " (you)"}
        </Text>
        <Aside>
          {person.email}
          {person.usesSso && " · single sign-on"}
        </Aside>
        {person.linkLimit && (
          <Text fz={13} c="yellow.9">
            Their link is from a limited admin, so it{" "}
            {person.linkLimit.length > 0
              ? `gives only ${reachWords(jurisdictions, person.linkLimit)}`
              : "no longer works"}
            . A new one from you gives all their access.
          </Text>
        )}
      </Table.Td>
      <Table.Td>{ROLE_WORDS[person.role].label}</Table.Td>
      {hasLimits && <Table.Td>{reachWords(jurisdictions, person.jurisdictions)}</Table.Td>}
      <Table.Td>
        <Badge miw="max-content" {...STATUSES[person.status]} />
      </Table.Td>
      <HiddenFromViewers>
        <Table.Td>
          <Menu position="bottom-end">
            <Menu.Target>
              <ActionIcon variant="subtle" color="gray" aria-label={`Actions for ${person.name}`}>
                <IconDots size={18} />
              </ActionIcon>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item onClick={() => setEditing({ person })}>Edit name and access</Menu.Item>
              {person.status === "disabled" ? (
                <Menu.Item onClick={() => change(person, { disabled: false }).catch(notifyFailed)}>Enable</Menu.Item>
              ) : (
                <>
                  <Menu.Item onClick={() => requestLink(`/api/people/${person.id}/link`, {}).catch(notifyFailed)}>
                    {person.status === "invited" ? "Create a new invitation link" : "Create a reset link"}
                  </Menu.Item>
                  <Menu.Item color="red" onClick={() => setDisabling(person)}>
                    Disable
                  </Menu.Item>
                </>
              )}
            </Menu.Dropdown>
          </Menu>
        </Table.Td>
      </HiddenFromViewers>
    </Table.Tr>
  );

  return (
    <Page
      title="People"
      description="Viewers read. Planners draft. Admins publish, retire and manage. A change here counts at once."
      actions={
        <HiddenFromViewers>
          <Button leftSection={<IconPlus size={16} />} onClick={() => setEditing({})}>
            Invite a person
          </Button>
        </HiddenFromViewers>
      }
    >
      <ErrorNote error={error} onRetry={mutate} />
      {data ? (
        <TableCard
          label="People"
          columns={["Person", "Role", hasLimits && "Works in", "Status"]}
          withActions={!isViewer(account)}
        >
          {data.people.map(row)}
        </TableCard>
      ) : (
        !error && <Loading />
      )}
      {editing && !isViewer(account) && (
        <PersonDialog
          person={editing.person}
          onSave={(fields, seen) =>
            editing.person ? edit(editing.person, fields, seen) : requestLink("/api/people", fields)
          }
          reach={invitedTo ? [invitedTo] : account.jurisdictions}
          onClose={() => {
            setEditing(null);
            setInvitedTo(null);
          }}
        />
      )}
      {disabling && (
        <ConfirmDialog
          title={`Disable ${disabling.name}?`}
          confirmLabel="Disable"
          danger
          onConfirm={() => change(disabling, { disabled: true })}
          onClose={() => setDisabling(null)}
        >
          <div>They are signed out at once. Their work stays, and you can enable them again.</div>
          {disabling.role === "admin" && (
            <div>
              Any <TextLink href="/admin/settings/tokens">API tokens</TextLink> they created go on working until you
              revoke them.
            </div>
          )}
        </ConfirmDialog>
      )}
      {link && !editing && (
        <SecretDialog
          title={`Send this link to ${link.person.name}`}
          label="link"
          secret={link.url}
          closeLabel={link.canBeMailed ? "Done" : undefined}
          onClose={() => setLink(null)}
        >
          {!link.canBeMailed && `Mail is not set up here, so pass it to ${link.person.email} yourself. `}
          Whoever opens it can sign in as them. It works once, until {formatDateTime(link.expiresAt, timeZone)}, and is
          not shown again.
          {link.canBeMailed && (
            <TryButton
              mt="md"
              path={`/api/people/${link.person.id}/link/mail`}
              body={{ secret: new URL(link.url).searchParams.get("token") }}
              done="It is on its way."
            >
              Mail it to {link.person.email}
            </TryButton>
          )}
        </SecretDialog>
      )}
    </Page>
  );
}

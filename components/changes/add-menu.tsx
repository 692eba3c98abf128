"use client";

import { Button, Menu } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { PageLink } from "@/components/ui/links";
import { IMPORT_PATH, POLICIES_PATH, ZONES_PATH } from "@/components/ui/paths";
import type { ChangeInput } from "@/lib/changes/change";
import type { ListedChange } from "@/lib/changes/preview";
import { DraftPicker } from "./draft-picker";

const PLACES = [
  { href: "/admin/geographies/new", label: "Draw a zone" },
  { href: IMPORT_PATH, label: "Import a file" },
  { href: `${POLICIES_PATH}/new`, label: "Write a rule" },
  { href: ZONES_PATH, label: "Change or retire a zone" },
  { href: POLICIES_PATH, label: "Change or end a rule" },
];

interface AddMenuProps {
  id: string;
  held: ListedChange[];
  onAdd: (changes: ChangeInput[]) => Promise<void>;
}

/** The ways to put something into a proposal. Going to another screen opens it, so that what is done there comes back here. */
export function AddMenu({ id, held, onAdd }: AddMenuProps): ReactNode {
  const { open } = useOpenProposal();
  const [isPicking, setPicking] = useState(false);
  return (
    <>
      <Menu position="bottom-start" width={230}>
        <Menu.Target>
          <Button variant="default" size="xs" rightSection={<IconChevronDown size={14} aria-hidden />}>
            Add a change
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => setPicking(true)}>Choose from the drafts</Menu.Item>
          <Menu.Divider />
          {PLACES.map(({ href, label }) => (
            <Menu.Item key={href} component={PageLink} href={href} prefetch={false} onClick={() => open(id)}>
              {label}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {isPicking && <DraftPicker held={held} onAdd={onAdd} onClose={() => setPicking(false)} />}
    </>
  );
}

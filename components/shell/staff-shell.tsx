"use client";

import { Avatar, Box, Menu, Text, UnstyledButton } from "@mantine/core";
import { IconLogout, IconUserCircle, IconWorld } from "@tabler/icons-react";
import Link from "next/link";
import { signOut } from "next-auth/react";
import { type ReactNode, useEffect } from "react";
import { type Account, AccountProvider } from "@/components/ui/account";
import { LinkButton } from "@/components/ui/links";
import { notifyFailed } from "@/components/ui/notify";
import { useApi } from "@/components/ui/use-api";
import type { AheadOfClock } from "@/lib/ledger/ahead-of-clock";
import { ClockNotice } from "./clock-notice";
import { Shell } from "./shell";

interface StaffShellProps {
  account: Account;
  /** How many things wait for review. */
  waiting: number;
  /** Given for admins only. */
  aheadOfClock: AheadOfClock | undefined;
  children: ReactNode;
}

const ADMINS_PAGES = [
  { href: "/admin/activity", label: "Activity" },
  { href: "/admin/settings", label: "Settings" },
];

export function StaffShell({ account, waiting, aheadOfClock, children }: StaffShellProps): ReactNode {
  const count = useWaitingCount(waiting);
  return (
    <AccountProvider account={account}>
      <Shell
        sampleHref={account.role === "admin" && account.jurisdictions === null ? "/admin/settings/data" : undefined}
        destinations={[
          { href: "/admin", label: "Zones", subPages: ["/admin/geographies/", "/admin/sets/"] },
          { href: "/admin/policies", label: "Policies" },
          { href: "/admin/calendar", label: "Calendar" },
          { href: "/admin/import", label: "Import" },
          { href: "/admin/review", label: "Review", count },
          { href: "/admin/providers", label: "Providers" },
        ]}
        more={[
          { href: "/admin/jurisdictions", label: "Jurisdictions" },
          ...(account.role === "admin" ? ADMINS_PAGES : []),
        ]}
        corner={
          <>
            <LinkButton href="/" variant="subtle" color="gray" size="xs" fz="sm" leftSection={<IconWorld size={16} />}>
              Public map
            </LinkButton>
            <AccountMenu account={account} />
          </>
        }
      >
        <ClockNotice ahead={aheadOfClock}>{children}</ClockNotice>
      </Shell>
    </AccountProvider>
  );
}

/** Follows what others submit and publish. `rendered` changes when this person's own action refreshes the page. */
function useWaitingCount(rendered: number): number {
  const options = { refreshInterval: 10_000, revalidateOnMount: false };
  const { data, mutate } = useApi<{ waiting: number }>("/api/review/count", options);
  useEffect(() => {
    mutate({ waiting: rendered }, { revalidate: false });
  }, [rendered, mutate]);
  return data?.waiting ?? rendered;
}

async function leave(): Promise<void> {
  // next-auth would redirect to its configured address, which need not be the one this browser came by.
  await signOut({ redirect: false });
  window.location.assign("/sign-in");
}

function AccountMenu({ account }: { account: Account }): ReactNode {
  const { name } = account;
  return (
    <Menu position="bottom-end" width={250}>
      <Menu.Target>
        <UnstyledButton aria-label={`Account: ${name}`} style={{ borderRadius: "50%" }}>
          <Avatar name={name} color="accent" size={32} aria-hidden />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Box px="sm" py={6}>
          <Text size="sm" fw={600} truncate>
            {name}
          </Text>
          <Text size="xs" c="dimmed">
            {account.role === "admin" ? "Admin" : "Planner"}
            {account.jurisdictions && ` for ${account.jurisdictions.join(", ")}`}
          </Text>
        </Box>
        <Menu.Divider />
        <Menu.Item component={Link} prefetch={false} href="/admin/account" leftSection={<IconUserCircle size={16} />}>
          Your account
        </Menu.Item>
        <Menu.Item leftSection={<IconLogout size={16} />} onClick={() => leave().catch(notifyFailed)}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

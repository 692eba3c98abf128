"use client";

import { Avatar, Box, Menu, Text, UnstyledButton } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { IconLogout, IconWorld } from "@tabler/icons-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { signOut } from "next-auth/react";
import { type CSSProperties, type ReactNode, useEffect } from "react";
import { AccountProvider } from "@/components/ui/account";
import { LinkButton } from "@/components/ui/links";
import { notifyFailed } from "@/components/ui/notify";
import { useApi } from "@/components/ui/use-api";
import { mayLeave } from "@/components/ui/use-leave-guard";
import { type Actor, isViewer } from "@/lib/access/actor";
import type { AheadOfClock } from "@/lib/ledger/ahead-of-clock";
import { capitalised } from "@/lib/words/text";
import { ClockNotice } from "./clock-notice";
import { currentAmong } from "./destination";
import { Shell } from "./shell";
import classes from "./shell.module.css";
import { accountPlaces, staffPlaces } from "./staff-places";

interface StaffShellProps {
  account: Actor;
  /** How many things wait for review. */
  waiting: number;
  hasVehicles: boolean;
  /** Given for admins only. */
  aheadOfClock: AheadOfClock | undefined;
  /** Stays in view under the navigation, on every screen. */
  bar: ReactNode;
  children: ReactNode;
}

export function StaffShell({ account, waiting, hasVehicles, aheadOfClock, bar, children }: StaffShellProps): ReactNode {
  const count = useWaitingCount(waiting);
  // Pages that fill the window leave room for the notices.
  const notices = useElementSize();
  return (
    <AccountProvider account={account}>
      <Shell
        sampleHref={account.role === "admin" && account.jurisdictions === null ? "/admin/settings/data" : undefined}
        destinations={staffPlaces(count, hasVehicles)}
        corner={
          <>
            <LinkButton href="/" variant="subtle" color="gray" size="xs" fz="sm" px={8} aria-label="Public map">
              <IconWorld size={16} aria-hidden />
              <span className={classes.publicMap}>Public map</span>
            </LinkButton>
            <AccountMenu account={account} />
          </>
        }
      >
        <div style={{ "--bars-height": `calc(var(--bar-height) + ${notices.height}px)` } as CSSProperties}>
          <div ref={notices.ref} className={classes.noticeBar}>
            {aheadOfClock && <ClockNotice {...aheadOfClock} />}
            {!isViewer(account) && bar}
          </div>
          <div className={classes.underNotice}>{children}</div>
        </div>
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
  if (!mayLeave()) return;
  // next-auth would redirect to its configured address, which need not be the one this browser came by.
  await signOut({ redirect: false });
  window.location.assign("/sign-in");
}

function AccountMenu({ account }: { account: Actor }): ReactNode {
  const { name } = account;
  const places = accountPlaces(account.role ?? "planner");
  const current = currentAmong(places, usePathname());
  return (
    <Menu position="bottom-end" width={250}>
      <Menu.Target>
        <UnstyledButton aria-label={`Account: ${name}`} style={{ borderRadius: "50%" }}>
          <Avatar name={name} color="accent" variant={current ? "filled" : "light"} size={32} aria-hidden />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown className={classes.menu}>
        <Box px="sm" py={6}>
          <Text size="sm" fw={600} truncate>
            {name}
          </Text>
          <Text size="xs" c="dimmed">
            {capitalised(account.role ?? "")}
            {account.jurisdictions && ` for ${account.jurisdictions.join(", ")}`}
          </Text>
        </Box>
        <Menu.Divider />
        {places.map((place) => (
          <Menu.Item
            key={place.href}
            component={Link}
            prefetch={false}
            href={place.href}
            aria-current={place === current ? "page" : undefined}
          >
            {place.label}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item leftSection={<IconLogout size={16} />} onClick={() => leave().catch(notifyFailed)}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

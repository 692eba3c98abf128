"use client";

import { ActionIcon, Menu } from "@mantine/core";
import { IconMenu2 } from "@tabler/icons-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { LinkButton, PageLink } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";
import { AgencyLogo } from "./agency-logo";
import { currentAmong, type Destination } from "./destination";
import { Logo } from "./logo";
import { SampleMark } from "./sample-mark";
import classes from "./shell.module.css";

interface ShellProps {
  destinations: [Destination, ...Destination[]];
  /** Where the sample city is removed, for someone who may do that. */
  sampleHref?: string;
  /** The right end of the bar. */
  corner: ReactNode;
  /** A button after the corner. On a phone it is in the menu, which leaves room for the agency's name. */
  action?: Destination;
  children: ReactNode;
}

export function Shell({ destinations, sampleHref, corner, action, children }: ShellProps): ReactNode {
  const { agencyName, cityName } = useAgency();
  const { t } = useWords();
  const current = currentAmong(destinations, usePathname());
  const linkTo = (destination: Destination) => ({
    href: destination.href,
    prefetch: false,
    "aria-current": destination === current ? ("page" as const) : undefined,
  });
  const menuItem = (destination: Destination): ReactNode => (
    <Menu.Item
      key={destination.href}
      component={PageLink}
      {...linkTo(destination)}
      rightSection={destination.count || null}
    >
      {destination.label}
    </Menu.Item>
  );
  return (
    <>
      <header data-screen-only className={classes.bar} data-crowded={destinations.length > 4 || undefined}>
        <a href="#content" className={classes.skip}>
          {t("shell.skip")}
        </a>
        <PageLink href={destinations[0].href} prefetch={false} className={classes.brand}>
          <AgencyLogo height={30}>
            <Logo />
          </AgencyLogo>
          <span>{cityName || agencyName || "Zonebook"}</span>
        </PageLink>
        <SampleMark href={sampleHref} />
        <nav aria-label={t("shell.navigation")} className={classes.links}>
          {destinations.map((destination) => (
            <PageLink key={destination.href} {...linkTo(destination)} className={classes.link}>
              {destination.label}
              {Boolean(destination.count) && <span className={classes.count}>{destination.count}</span>}
            </PageLink>
          ))}
        </nav>
        <div className={classes.corner}>
          {corner}
          {action && (
            <LinkButton href={action.href} variant="default" size="xs" fz="sm" px={10} className={classes.action}>
              {action.label}
            </LinkButton>
          )}
          <Menu position="bottom-end" width={220}>
            <Menu.Target>
              <ActionIcon
                variant="subtle"
                color="gray"
                size="lg"
                aria-label={t("shell.pages")}
                className={classes.burger}
              >
                <IconMenu2 size={20} />
              </ActionIcon>
            </Menu.Target>
            <Menu.Dropdown className={classes.menu}>
              {destinations.map(menuItem)}
              {action && menuItem(action)}
            </Menu.Dropdown>
          </Menu>
        </div>
      </header>
      <main id="content" tabIndex={-1} className={classes.content}>
        {children}
      </main>
    </>
  );
}

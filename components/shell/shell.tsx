"use client";

import { ActionIcon, Menu, UnstyledButton } from "@mantine/core";
import { IconChevronDown, IconMenu2 } from "@tabler/icons-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { PageLink } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";
import { Logo } from "./logo";
import { SampleMark } from "./sample-mark";
import classes from "./shell.module.css";

interface Destination {
  href: string;
  label: string;
  /** For a home page, whose own address begins every other: where its sub-pages are. */
  subPages?: string[];
  /** How many things wait there. */
  count?: number;
}

interface ShellProps {
  /** The first is the home page. */
  destinations: [Destination, ...Destination[]];
  /** Pages that are seldom needed, under "More". */
  more?: Destination[];
  /** Where the sample city is removed, for someone who may do that. */
  sampleHref?: string;
  /** The right end of the bar. */
  corner: ReactNode;
  children: ReactNode;
}

export function Shell({ destinations, more = [], sampleHref, corner, children }: ShellProps): ReactNode {
  const { agencyName } = useAgency();
  const { t } = useWords();
  const path = usePathname();
  const linkTo = ({ href, subPages = [`${href}/`] }: Destination) => ({
    href,
    prefetch: false,
    "aria-current": path === href || subPages.some((start) => path.startsWith(start)) ? ("page" as const) : undefined,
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
  const isUnderMore = more.some((destination) => linkTo(destination)["aria-current"]);
  return (
    <>
      <header data-screen-only className={classes.bar} data-crowded={destinations.length > 4 || undefined}>
        <a href="#content" className={classes.skip}>
          {t("shell.skip")}
        </a>
        <PageLink href={destinations[0].href} prefetch={false} className={classes.brand}>
          <Logo />
          <span>{agencyName || "Zonebook"}</span>
        </PageLink>
        <SampleMark href={sampleHref} />
        <nav aria-label={t("shell.navigation")} className={classes.links}>
          {destinations.map((destination) => (
            <PageLink key={destination.href} {...linkTo(destination)} className={classes.link}>
              {destination.label}
              {Boolean(destination.count) && <span className={classes.count}>{destination.count}</span>}
            </PageLink>
          ))}
          {more.length > 0 && (
            <Menu position="bottom-start" width={180}>
              <Menu.Target>
                <UnstyledButton className={classes.link} fz="inherit" aria-current={isUnderMore || undefined}>
                  More
                  <IconChevronDown size={14} aria-hidden />
                </UnstyledButton>
              </Menu.Target>
              <Menu.Dropdown>{more.map(menuItem)}</Menu.Dropdown>
            </Menu>
          )}
        </nav>
        <div className={classes.corner}>
          {corner}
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
            <Menu.Dropdown>{[...destinations, ...more].map(menuItem)}</Menu.Dropdown>
          </Menu>
        </div>
      </header>
      <main id="content" tabIndex={-1} className={classes.content}>
        {children}
      </main>
    </>
  );
}

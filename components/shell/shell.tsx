"use client";

import { ActionIcon, Menu } from "@mantine/core";
import { IconMenu2 } from "@tabler/icons-react";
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
  /** Where the sample city is removed, for someone who may do that. */
  sampleHref?: string;
  /** The right end of the bar. */
  corner: ReactNode;
  children: ReactNode;
}

export function Shell({ destinations, sampleHref, corner, children }: ShellProps): ReactNode {
  const { agencyName } = useAgency();
  const { t } = useWords();
  const path = usePathname();
  const linkTo = ({ href, subPages = [`${href}/`] }: Destination) => ({
    href,
    prefetch: false,
    "aria-current": path === href || subPages.some((start) => path.startsWith(start)) ? ("page" as const) : undefined,
  });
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
            <Menu.Dropdown>
              {destinations.map((destination) => (
                <Menu.Item
                  key={destination.href}
                  component={PageLink}
                  {...linkTo(destination)}
                  rightSection={destination.count || null}
                >
                  {destination.label}
                </Menu.Item>
              ))}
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

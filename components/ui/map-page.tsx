import { Group, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { BackLink } from "./links";
import classes from "./map-page.module.css";

interface MapPageProps {
  /** The panel: a `PanelHeader`, a `PanelBody` and perhaps a `PanelFooter`. */
  children: ReactNode;
  map: ReactNode;
  /** The work is in the panel, as with a form, a table or a decision to read, so it gets more room than the map. */
  wide?: boolean;
  /** On a phone, the panel's header is above the map. A `wide` panel's always is. */
  headerFirst?: boolean;
  /** On a phone, all of the panel is, as while the map has nothing to show. */
  mapLast?: boolean;
}

/** One panel beside a map that fills the rest of the window. On a phone the map is above the panel. */
export function MapPage({ children, map, wide, headerFirst = wide, mapLast }: MapPageProps): ReactNode {
  return (
    <div className={classes.page} data-header-first={headerFirst || undefined} data-map-last={mapLast || undefined}>
      <div className={classes.panel} data-wide={wide || undefined}>
        {children}
      </div>
      <div className={classes.map}>{map}</div>
    </div>
  );
}

interface PanelHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  /** Stays in view under the title: a search box, filters, badges. */
  children?: ReactNode;
}

export function PanelHeader({ title, description, back, actions, children }: PanelHeaderProps): ReactNode {
  return (
    <div className={classes.header}>
      {back && <BackLink href={back.href}>{back.label}</BackLink>}
      <div>
        <Group justify="space-between" gap="xs">
          <Title order={1} fz="xl" miw={0}>
            {title}
          </Title>
          {actions && (
            <Group gap={6} wrap="nowrap" flex="none">
              {actions}
            </Group>
          )}
        </Group>
        {description && (
          <Text size="sm" c="dimmed" mt={2} component="div">
            {description}
          </Text>
        )}
      </div>
      {children}
    </div>
  );
}

/** The part of the panel that scrolls. `flush` leaves out the padding, for lists and `PanelSection`s. */
export function PanelBody({ children, flush = false }: { children: ReactNode; flush?: boolean }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it when it holds only text
    <div className={classes.body} data-flush={flush || undefined} tabIndex={0}>
      {children}
    </div>
  );
}

export function PanelSection(props: { title: string; action?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section className={classes.section}>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        <Title order={2} fz="sm">
          {props.title}
        </Title>
        {props.action}
      </Group>
      {props.children}
    </section>
  );
}

/** Actions that stay in view at the foot of the panel. */
export function PanelFooter({ children }: { children: ReactNode }): ReactNode {
  return <div className={classes.footer}>{children}</div>;
}

"use client";

import { Anchor, type AnchorProps, Button, type ButtonProps } from "@mantine/core";
import { IconArrowLeft } from "@tabler/icons-react";
import Link from "next/link";
import { type ComponentProps, createContext, type ReactNode, useContext } from "react";
import { takesJurisdiction, useChosenJurisdiction } from "./chosen-jurisdiction";
import { useVisit } from "./words";

/** The `at` that links to the map, a rule or a zone keep. */
export const LinkDate = createContext<string | undefined>(undefined);

const TAKES_A_DATE = /^\/($|\?|rules\/|zones\/)/;

function withParameter(href: string, name: string, value: string | undefined): string {
  if (!value || !href.startsWith("/")) return href;
  const url = new URL(href, "http://localhost");
  url.searchParams.set(name, value);
  return url.pathname + url.search + url.hash;
}

/** Where to go after making something for `owner`. A list keeps the chosen jurisdiction, unless that would hide the work. */
export function usePathToWork(): (href: string, owner: string | null | undefined) => string {
  const { key, parameter } = useChosenJurisdiction();
  return (href, owner) =>
    takesJurisdiction(href) && (!key || key === owner) ? withParameter(href, "jurisdiction", parameter) : href;
}

/** A link that keeps the reader's language, date and jurisdiction, and that leaves the frame of an embed. */
export function PageLink({ href, ...props }: ComponentProps<typeof Link> & { href: string }): ReactNode {
  const { linkLanguage, isEmbedded } = useVisit();
  const date = useContext(LinkDate);
  const { key, parameter } = useChosenJurisdiction();
  const ofList = takesJurisdiction(href) ? parameter : undefined;
  const isMapOrReport = href === "/" || href === "/history?edition=staff";
  const placed = withParameter(href, "jurisdiction", isMapOrReport ? key : ofList);
  const dated = TAKES_A_DATE.test(href) ? withParameter(placed, "at", date) : placed;
  return (
    <Link href={withParameter(dated, "lang", linkLanguage)} target={isEmbedded ? "_blank" : undefined} {...props} />
  );
}

// A server component cannot pass `component={Link}` to Mantine, so these do it.
// Every page is rendered per request, which leaves a prefetch nothing to keep.

export function TextLink(props: AnchorProps & { href: string; target?: "_blank"; children: ReactNode }): ReactNode {
  return <Anchor component={PageLink} prefetch={false} inherit {...props} />;
}

export function LinkButton(props: ButtonProps & { href: string }): ReactNode {
  return <Button component={PageLink} prefetch={false} {...props} />;
}

export function BackLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <TextLink
      href={href}
      data-screen-only
      c="dimmed"
      fz="sm"
      underline="hover"
      w="fit-content"
      display="flex"
      style={{ alignItems: "center", gap: 4 }}
    >
      <IconArrowLeft size={15} aria-hidden />
      {children}
    </TextLink>
  );
}

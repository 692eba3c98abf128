"use client";

import { Anchor, type AnchorProps, Button, type ButtonProps } from "@mantine/core";
import { IconArrowLeft } from "@tabler/icons-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { useVisit } from "./words";

function withLanguage(href: string, language: string | undefined): string {
  if (!language || !href.startsWith("/")) return href;
  const url = new URL(href, "http://localhost");
  url.searchParams.set("lang", language);
  return url.pathname + url.search + url.hash;
}

/** A link that keeps the reader's language, and that leaves the frame of an embed. */
export function PageLink({ href, ...props }: ComponentProps<typeof Link> & { href: string }): ReactNode {
  const { linkLanguage, isEmbedded } = useVisit();
  return <Link href={withLanguage(href, linkLanguage)} target={isEmbedded ? "_blank" : undefined} {...props} />;
}

// A server component cannot pass `component={Link}` to Mantine, so these do it.
// Every page is rendered per request, which leaves a prefetch nothing to keep.

export function TextLink(props: AnchorProps & { href: string; children: ReactNode }): ReactNode {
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

"use client";

import { Anchor, type AnchorProps, Button, type ButtonProps } from "@mantine/core";
import { IconArrowLeft } from "@tabler/icons-react";
import Link from "next/link";
import type { ReactNode } from "react";

// A server component cannot pass `component={Link}` to Mantine, so these do it.
// Every page is rendered per request, which leaves a prefetch nothing to keep.

export function TextLink(props: AnchorProps & { href: string; children: ReactNode }): ReactNode {
  return <Anchor component={Link} prefetch={false} inherit {...props} />;
}

export function LinkButton(props: ButtonProps & { href: string }): ReactNode {
  return <Button component={Link} prefetch={false} {...props} />;
}

export function BackLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <TextLink
      href={href}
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

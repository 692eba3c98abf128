"use client";

import { Button, Divider } from "@mantine/core";
import { useMounted } from "@mantine/hooks";
import { signIn } from "next-auth/react";
import type { ReactNode } from "react";
import { ErrorNote } from "@/components/ui/error-note";
import { useAction } from "@/components/ui/use-api";
import { LINK_COOKIE, SSO_PROVIDER_ID } from "@/lib/access/sso-terms";

const LINK_COOKIE_SECONDS = 600;

interface SsoButtonProps {
  name: string;
  next: string;
  /** That of the invitation or reset link that led here. */
  linkSecret?: string;
  /** After a refusal, what makes the provider ask again who is signing in. */
  prompt?: string;
}

/** Stands above a password form. */
export function SsoButton({ name, next, linkSecret, prompt }: SsoButtonProps): ReactNode {
  const action = useAction();
  const isReady = useMounted();

  function start(): Promise<unknown> {
    const age = linkSecret ? LINK_COOKIE_SECONDS : 0;
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP
    document.cookie = `${LINK_COOKIE}=${linkSecret ?? ""}; Path=/api/auth; Max-Age=${age}; SameSite=Lax`;
    return signIn(SSO_PROVIDER_ID, { callbackUrl: next }, prompt ? { prompt } : {});
  }

  return (
    <>
      <Button size="md" variant="default" loading={action.busy} disabled={!isReady} onClick={() => action.run(start)}>
        {prompt ? `Use another account with ${name}` : `Continue with ${name}`}
      </Button>
      <ErrorNote error={action.error} />
      <Divider label="or with a password" />
    </>
  );
}

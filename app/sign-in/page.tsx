import { Code } from "@mantine/core";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { Query } from "@/app/_routing/chosen-date";
import { currentActor } from "@/app/_routing/session";
import { Entrance } from "@/components/entrance/entrance";
import { onwardPath } from "@/components/entrance/onward-path";
import { SignInForm } from "@/components/entrance/sign-in-form";
import { SsoButton } from "@/components/entrance/sso-button";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { TextLink } from "@/components/ui/links";
import { anotherAccountPrompt, ssoFailureWords } from "@/lib/access/sso-terms";
import { runningApp } from "@/lib/running-app";
import { readSettings } from "@/lib/settings/read";
import { needsSetUp } from "@/lib/settings/set-up";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const app = await runningApp();
  const { next: asked, error } = await searchParams;
  const next = onwardPath(asked);
  const { sso } = app.config;
  if (await currentActor()) redirect(next);
  const { agencyName } = await readSettings(app.db.read);
  return (
    <Entrance
      title="Sign in"
      description={`For the staff of ${agencyName}.`}
      footer={<TextLink href="/">See the public map</TextLink>}
    >
      {sso && <ErrorNote error={error && ssoFailureWords(String(error))} />}
      {sso && (
        <SsoButton
          name={sso.name}
          next={next}
          prompt={String(error).startsWith("sso-") ? anotherAccountPrompt(sso.issuer) : undefined}
        />
      )}
      <SignInForm next={next} />
      <Aside>
        {(await needsSetUp(app)) ? (
          <>
            There is no admin yet. Open the set-up link that <Code>npm start</Code> printed in the console.
          </>
        ) : (
          "Forgot your password? Ask an admin for a reset link."
        )}
      </Aside>
    </Entrance>
  );
}

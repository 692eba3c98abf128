import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Query } from "@/app/_routing/chosen-date";
import { Entrance } from "@/components/entrance/entrance";
import { SsoButton } from "@/components/entrance/sso-button";
import { WelcomeForm } from "@/components/entrance/welcome-form";
import { LinkButton } from "@/components/ui/links";
import { TODAY_PATH } from "@/components/ui/paths";
import { readLink } from "@/lib/access/people/accept-link";
import { runningApp } from "@/lib/running-app";
import { currentSettings } from "@/lib/settings/read";

export const metadata: Metadata = { title: "Welcome", robots: { index: false } };

export default async function WelcomePage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const app = await runningApp();
  const secret = String((await searchParams).token ?? "");
  const person = await readLink(app, secret);
  if (!person) {
    return (
      <Entrance
        title="This link no longer works"
        description="It has been used, has run out or was replaced. Ask an admin for a new one."
      >
        <LinkButton href="/sign-in" size="md">
          Sign in
        </LinkButton>
      </Entrance>
    );
  }
  const { agencyName } = await currentSettings(app);
  const isNew = person.status === "invited";
  return (
    <Entrance
      title={isNew ? `Welcome, ${person.name}` : "Get back in"}
      description={
        isNew
          ? `You are invited to work on the zones of ${agencyName}.`
          : "A new password signs you out everywhere else."
      }
    >
      {app.config.sso && <SsoButton name={app.config.sso.name} next={TODAY_PATH} linkSecret={secret} />}
      <WelcomeForm email={person.email} secret={secret} />
    </Entrance>
  );
}

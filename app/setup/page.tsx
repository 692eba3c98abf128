import { Text } from "@mantine/core";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Query } from "@/app/_routing/chosen-date";
import { Entrance } from "@/components/entrance/entrance";
import { SetUp } from "@/components/entrance/set-up-form";
import { LinkButton } from "@/components/ui/links";
import { runningApp } from "@/lib/running-app";
import { isSetUpSecret, needsSetUp } from "@/lib/settings/set-up";

export const metadata: Metadata = { title: "Set up" };

export default async function SetUpPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const app = await runningApp();
  const secret = String((await searchParams).token ?? "");
  if (await isSetUpSecret(app, secret)) {
    return (
      <main>
        <SetUp secret={secret} />
      </main>
    );
  }
  if (await needsSetUp(app)) {
    return (
      <Entrance title="Open the set-up link">
        <Text>
          {secret && "This link is wrong or out of date. "}The server prints a one-time link in its console each time it
          starts, until someone has used one. Open the latest to make the first admin.
        </Text>
      </Entrance>
    );
  }
  return (
    <Entrance title="Set-up is done" description="This site already has an admin, who can add more people.">
      <LinkButton href="/sign-in" size="md">
        Sign in
      </LinkButton>
    </Entrance>
  );
}

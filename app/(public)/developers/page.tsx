import { Button, Code, Text } from "@mantine/core";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Addresses } from "@/components/developers/addresses";
import { Command } from "@/components/developers/command";
import { Reference } from "@/components/developers/reference";
import { Page, Section } from "@/components/ui/page";
import { originOf } from "@/lib/config";
import { changesExample } from "@/lib/openapi/examples";
import { runningApp } from "@/lib/running-app";
import { readSettings } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { describeTimeZones } from "@/lib/words/dates";
import { englishIn } from "@/lib/words/messages";

export const metadata: Metadata = { title: "Developers" };

export default async function DevelopersPage(): Promise<ReactNode> {
  const app = await runningApp();
  const { agencyName, pollSeconds, locale } = await readSettings(app.db.read);
  const timeZone = await readTimeZones(app.db.read);
  const origin = originOf(app.config);
  return (
    <Page
      title="Developers"
      width={820}
      description={`${agencyName} publishes its zones and rules through the Mobility Data Specification (MDS). Timestamps are milliseconds since 1970, and a rule's hours are in ${describeTimeZones(timeZone, app.now(), englishIn(locale))}.`}
    >
      <Addresses origin={origin} pollSeconds={pollSeconds} />
      <div id="proof">
        <Section title="Check that nothing was altered">
          <Text size="sm">
            Each publication adds an entry to a ledger. Its <Code>content_hash</Code> is the SHA-256 of the MDS 2.0
            object as RFC 8785 canonical JSON, leaving out a geography's <Code>retire_date</Code>, which has its own
            entry. Its <Code>hash</Code> is made the same way from the entry's other fields, among them the hash of the
            entry before. Keep the last hash you saw: while it is still in an unbroken chain, nothing before it has
            changed.
          </Text>
          <Command label="Read the ledger" text={changesExample(origin)} />
        </Section>
      </div>
      <Section
        title="Reference"
        description={
          <>
            In MDS 2.0. Without <Code>/mds/2.0</Code> in front, ask for a version with{" "}
            <Code>Accept: application/vnd.mds+json;version=2.0</Code>. The agency issues tokens, for authoring and for
            policies that are private to a provider.
          </>
        }
        actions={
          <Button component="a" href="/openapi.json" variant="default">
            OpenAPI 3.1
          </Button>
        }
      >
        <Reference />
      </Section>
    </Page>
  );
}

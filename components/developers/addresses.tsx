"use client";

import { Code, SegmentedControl, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Copyable } from "@/components/ui/copyable";
import { Fact, Facts } from "@/components/ui/facts";
import { Section } from "@/components/ui/page";
import { CURRENT_VERSION, isBefore, VERSIONS, type Version } from "@/lib/mds/versions";
import { listExample, pollingExample } from "@/lib/openapi/examples";
import { Command } from "./command";

/** The addresses and examples, for the MDS version that the reader picks. */
export function Addresses({ origin, pollSeconds }: { origin: string; pollSeconds: number }): ReactNode {
  const [version, setVersion] = useState<Version>(CURRENT_VERSION);
  const base = `${origin}/mds/${version}`;
  const addresses = {
    Zones: `${base}/geographies`,
    Policies: `${base}/policies`,
    Jurisdictions: `${base}/jurisdictions`,
    ...(isBefore(version, "2.0") && { "Policy API base": `${base}/policy` }),
    "GBFS 3.0": `${origin}/gbfs/geofencing_zones.json`,
    iCalendar: `${origin}/calendar.ics`,
  };
  const interval =
    pollSeconds % 60 ? `${pollSeconds} seconds` : pollSeconds === 60 ? "minute" : `${pollSeconds / 60} minutes`;
  return (
    <>
      <Section
        title="Feeds"
        description="Public, with no token. These addresses keep to the MDS version you pick."
        actions={
          <SegmentedControl
            aria-label="MDS version"
            data={[...VERSIONS]}
            value={version}
            onChange={(value) => setVersion(value as Version)}
          />
        }
      >
        <AddressList addresses={addresses} />
        <Command label="List the current zones, without their shapes" text={listExample(base)} />
      </Section>
      <Section
        title="For a GIS"
        description="The zones in force, and the rule that results at each place. Add ?at= to a file for another time."
      >
        <AddressList
          addresses={{
            "Zones, GeoJSON": `${origin}/gis/zones.geojson`,
            "Rules, GeoJSON": `${origin}/gis/rules.geojson`,
            "OGC API Features": `${origin}/ogc`,
          }}
        />
      </Section>
      <Section title={`Poll every ${interval}`}>
        <Text size="sm">
          Send back the ETag you were given, and you get an empty 304 until something changes. A policy starts at least
          20 minutes after it is published. Read policies before geographies, and you will hold every zone they name.
        </Text>
        <Text size="sm">
          To enforce rules, add <Code>active_only=true</Code> to the address for policies. It lists all that binds now
          or later, and stays small however many versions came before.
        </Text>
        <Text size="sm">
          If the agency gave you a token, set <Code>TOKEN</Code> to it. You then get your private policies too, and the
          agency sees that you fetched each change.
        </Text>
        <Command label="Keep policies.json and geographies.json up to date" text={pollingExample(base, pollSeconds)} />
      </Section>
    </>
  );
}

function AddressList({ addresses }: { addresses: Record<string, string> }): ReactNode {
  return (
    <Facts wide>
      {Object.entries(addresses).map(([label, address]) => (
        <Fact key={label} label={label}>
          <Copyable value={address} label={`the address for ${label}`} />
        </Fact>
      ))}
    </Facts>
  );
}

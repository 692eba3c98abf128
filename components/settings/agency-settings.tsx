"use client";

import { Box, Button, Group, NumberInput, Select, SimpleGrid, Switch, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useMounted } from "@mantine/hooks";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { usePublishedZones } from "@/components/catalog/use-zones";
import { BoundaryField, boundaryChoices } from "@/components/jurisdictions/boundary-field";
import { ZoneMap } from "@/components/map/zone-map";
import { type MapView, useAgency } from "@/components/ui/agency";
import { Loading } from "@/components/ui/loading";
import { Section } from "@/components/ui/page";
import { toMapZone } from "@/components/zones/map-zones";
import type { Bounds } from "@/lib/geometry/types";
import { formatPlace } from "@/lib/words/units";
import { HomeViewField } from "./home-view-field";
import { CurrencyField, LocaleField, TimeZoneField, UnitsField } from "./locale-fields";
import { NoticePeriodField } from "./notice-period-field";
import { SettingsForm } from "./settings-form";

/** The lists of time zones and currencies are the browser's, so the form waits for it. */
export function AgencySettings(): ReactNode {
  return useMounted() ? <AgencyForm /> : <Loading />;
}

/** The usual lengths, and the present one, which the API may have set to any other. */
function listingChoices(present: number | null): { value: string; label: string }[] {
  const days = [...new Set([30, 90, 365, present ?? 90])].sort((one, other) => one - other);
  return [
    ...days.map((count) => ({ value: String(count), label: count === 1 ? "1 day" : `${count} days` })),
    { value: "null", label: "As long as its successor" },
  ];
}

function AgencyForm(): ReactNode {
  const {
    agencyName,
    timeZone,
    units,
    locale,
    currency,
    homeView,
    boundaryId,
    requireSecondPerson,
    pollSeconds,
    replacedPolicyDays,
    noticePeriod,
  } = useAgency();
  const publishing = { requireSecondPerson, pollSeconds, replacedPolicyDays, noticePeriod };
  const form = useForm({
    initialValues: { agencyName, timeZone, units, locale, currency, homeView, boundaryId, ...publishing },
  });
  const published = usePublishedZones().data?.zones;
  const choices = useMemo(() => boundaryChoices(published ?? [], boundaryId), [published, boundaryId]);
  const chosenId = form.values.boundaryId;
  const drawn = useMemo(() => choices.filter(({ id }) => id === chosenId).map(toMapZone), [choices, chosenId]);
  const [fit, setFit] = useState<Bounds | null>(null);
  // Apart from the form, so that scrolling past the map does not change the setting.
  const [view, setView] = useState(homeView);
  const isTyped = useRef(false);

  function goTo(bounds: Bounds): void {
    isTyped.current = true;
    setFit(bounds);
  }

  function moved(to: MapView): void {
    setView(to);
    if (isTyped.current) form.setFieldValue("homeView", to);
    isTyped.current = false;
  }

  return (
    <SettingsForm form={form}>
      <Section title="Name and conventions">
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <TextInput label="Agency name" {...form.getInputProps("agencyName")} />
          <TimeZoneField {...form.getInputProps("timeZone")} />
          <UnitsField {...form.getInputProps("units")} />
          <CurrencyField {...form.getInputProps("currency")} />
          <LocaleField {...form.getInputProps("locale")} />
        </SimpleGrid>
        {form.values.timeZone !== timeZone && (
          <Text size="sm" c="orange.8">
            The hours of every policy, published ones too, will be read in the new time zone.
          </Text>
        )}
      </Section>
      <Section title="Area" description="Where maps open, and the line that zones are expected to stay inside.">
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <BoundaryField
            zones={choices}
            description="A zone outside it gets a warning before it is published."
            placeholder="The first municipal boundary"
            {...form.getInputProps("boundaryId")}
          />
          <HomeViewField view={view} onGo={goTo} />
        </SimpleGrid>
        <Box h={280} pos="relative" style={{ isolation: "isolate", borderRadius: 7, overflow: "hidden" }}>
          <ZoneMap label="The home view" zones={drawn} fit={fit} onViewChange={moved} />
        </Box>
        <Group justify="space-between">
          <Text size="sm" c="dimmed">
            Maps open at {formatPlace(form.values.homeView.center)}, zoom {Math.round(form.values.homeView.zoom)}.
          </Text>
          <Button variant="default" size="xs" fz="sm" onClick={() => form.setFieldValue("homeView", view)}>
            Use this view as home
          </Button>
        </Group>
      </Section>
      <Section title="Publishing">
        <Switch
          label="Require a second person to publish"
          description="Nobody can publish a draft that they worked on. This takes two people, at least one an admin."
          {...form.getInputProps("requireSecondPerson", { type: "checkbox" })}
        />
        <NoticePeriodField
          value={form.values.noticePeriod}
          onChange={(value) => form.setFieldValue("noticePeriod", value)}
        />
        <NumberInput
          label="Ask providers to poll every"
          description="Shown in the developers' guide."
          suffix=" seconds"
          maw={280}
          min={1}
          max={86_400}
          allowDecimal={false}
          hideControls
          {...form.getInputProps("pollSeconds")}
        />
        <Select
          label="List a replaced policy for"
          description="In the providers' MDS 2.0 list. Asking by date still finds every policy."
          maw={280}
          data={listingChoices(replacedPolicyDays)}
          allowDeselect={false}
          value={String(form.values.replacedPolicyDays)}
          onChange={(value) => form.setFieldValue("replacedPolicyDays", Number(value) || null)}
        />
      </Section>
    </SettingsForm>
  );
}

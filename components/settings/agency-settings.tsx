"use client";

import { Box, Button, Checkbox, Group, Select, SimpleGrid, Switch, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useMounted } from "@mantine/hooks";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { usePublishedZones } from "@/components/catalog/use-zones";
import { BoundaryField, boundaryChoices } from "@/components/jurisdictions/boundary-field";
import { ZoneMap } from "@/components/map/zone-map";
import { type MapView, useAgency } from "@/components/ui/agency";
import { Disclosure } from "@/components/ui/disclosure";
import { Loading } from "@/components/ui/loading";
import { NumberField } from "@/components/ui/number-field";
import { Section } from "@/components/ui/page";
import { toMapZone } from "@/components/zones/map-zones";
import type { Bounds } from "@/lib/geometry/types";
import { MODE_LABELS, MODES } from "@/lib/mds/modes";
import { isSameValue } from "@/lib/words/changed-values";
import { timeZoneAt } from "@/lib/words/time-zones";
import { formatPlace } from "@/lib/words/units";
import { ChangeTimeZoneDialog, DatedTimeZone } from "./change-time-zone";
import { HomeViewField } from "./home-view-field";
import { CurrencyField, LocaleField, TimeZoneField, UnitsField } from "./locale-fields";
import { NoticePeriodField } from "./notice-period-field";
import { SettingsForm } from "./settings-form";

interface AgencySettingsProps {
  now: number;
  /** Published rules depend on the time zone, so it is no longer a field of the form. */
  isTimeZoneDated: boolean;
  /** As it is stored. Maps open on the boundary instead of on a view of the whole world. */
  storedHomeView: MapView;
}

/** The lists of time zones and currencies are the browser's, so the form waits for it. */
export function AgencySettings(props: AgencySettingsProps): ReactNode {
  const [isChangingTimeZone, setChangingTimeZone] = useState(false);
  if (!useMounted()) return <Loading />;
  return (
    <>
      <AgencyForm {...props} onChangeTimeZone={() => setChangingTimeZone(true)} />
      {isChangingTimeZone && <ChangeTimeZoneDialog onClose={() => setChangingTimeZone(false)} />}
    </>
  );
}

/** The usual lengths, and the present one, which the API may have set to any other. */
function listingChoices(present: number | null): { value: string; label: string }[] {
  const days = [...new Set([30, 90, 365, present ?? 90])].sort((one, other) => one - other);
  return [
    ...days.map((count) => ({ value: String(count), label: count === 1 ? "1 day" : `${count} days` })),
    { value: "null", label: "As long as its successor" },
  ];
}

function AgencyForm({
  now,
  isTimeZoneDated,
  storedHomeView,
  onChangeTimeZone,
}: AgencySettingsProps & { onChangeTimeZone: () => void }): ReactNode {
  const {
    agencyName,
    timeZone: timeZones,
    units,
    locale,
    currency,
    homeView,
    boundaryId,
    requireSecondPerson,
    pollSeconds,
    replacedPolicyDays,
    noticePeriod,
    otherModes,
  } = useAgency();
  const timeZone = timeZoneAt(timeZones, now);
  const publishing = { requireSecondPerson, pollSeconds, replacedPolicyDays, noticePeriod };
  const form = useForm({
    initialValues: {
      agencyName,
      timeZone,
      units,
      locale,
      currency,
      homeView: storedHomeView,
      boundaryId,
      otherModes,
      ...publishing,
    },
  });
  const published = usePublishedZones().data?.zones;
  const choices = useMemo(() => boundaryChoices(published ?? [], boundaryId), [published, boundaryId]);
  const chosenId = form.values.boundaryId;
  const drawn = useMemo(() => choices.filter(({ id }) => id === chosenId).map(toMapZone), [choices, chosenId]);
  const [fit, setFit] = useState<Bounds | null>(null);
  // Apart from the form, so that scrolling past the map does not change the setting.
  const [view, setView] = useState(homeView);
  const home = isSameValue(form.values.homeView, storedHomeView) ? homeView : form.values.homeView;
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
          {isTimeZoneDated ? (
            <DatedTimeZone now={now} onChange={onChangeTimeZone} />
          ) : (
            <TimeZoneField {...form.getInputProps("timeZone")} />
          )}
          <UnitsField {...form.getInputProps("units")} />
          <CurrencyField {...form.getInputProps("currency")} />
          <LocaleField {...form.getInputProps("locale")} />
        </SimpleGrid>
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
            Maps open at {formatPlace(home.center)}, zoom {Math.round(home.zoom)}.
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
        <NoticePeriodField {...form.getInputProps("noticePeriod")} />
        <Disclosure summary="Other kinds of service" isOpen={otherModes.length > 0}>
          <Checkbox.Group
            label="Besides shared bikes and scooters, we write rules for"
            description="A service that already has a rule is offered in any case."
            {...form.getInputProps("otherModes")}
          >
            <Group mt="xs">
              {MODES.filter((mode) => mode !== "micromobility").map((mode) => (
                <Checkbox key={mode} value={mode} label={MODE_LABELS[mode]} />
              ))}
            </Group>
          </Checkbox.Group>
        </Disclosure>
        <Disclosure summary="How providers read the feeds">
          <NumberField
            label="Ask providers to poll every"
            description="In seconds. Shown in the developers' guide."
            unit="seconds"
            maw={280}
            min={1}
            max={86_400}
            decimals={0}
            isNeeded
            {...form.getInputProps("pollSeconds")}
          />
          <Select
            label="List a replaced rule for"
            description="In the providers' MDS 2.0 list. Asking by date still finds every rule."
            maw={280}
            data={listingChoices(replacedPolicyDays)}
            allowDeselect={false}
            value={String(form.values.replacedPolicyDays)}
            onChange={(value) => form.setFieldValue("replacedPolicyDays", Number(value) || null)}
          />
        </Disclosure>
      </Section>
    </SettingsForm>
  );
}

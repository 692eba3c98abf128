"use client";

import { Button, Checkbox, Group, Paper, PasswordInput, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useMounted } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { NO_ZONES, ZoneMap } from "@/components/map/zone-map";
import { HomeViewField } from "@/components/settings/home-view-field";
import {
  CurrencyField,
  guessLocale,
  LocaleField,
  TimeZoneField,
  UnitsField,
} from "@/components/settings/locale-fields";
import { Logo } from "@/components/shell/logo";
import { useAgency } from "@/components/ui/agency";
import { ApiError, api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelFooter, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { TODAY_PATH } from "@/components/ui/paths";
import { useAction } from "@/components/ui/use-api";
import { LEAST_PASSWORD_LENGTH } from "@/lib/access/person-input";
import type { Bounds } from "@/lib/geometry/types";
import { signInWithPassword } from "./sign-in-with-password";

/** The first guesses come from the browser, so the form waits for it. */
export function SetUp({ secret }: { secret: string }): ReactNode {
  return useMounted() ? <SetUpForm secret={secret} /> : <Loading />;
}

function SetUpForm({ secret }: { secret: string }): ReactNode {
  const agency = useAgency();
  const action = useAction();
  const [fit, setFit] = useState<Bounds | null>(null);
  const form = useForm({
    initialValues: {
      name: "",
      email: "",
      password: "",
      agencyName: "",
      timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
      units: navigator.language === "en-US" ? "imperial" : "metric",
      locale: guessLocale(),
      currency: agency.currency,
      homeView: agency.homeView,
      sample: false,
    },
  });

  const submit = form.onSubmit((values) =>
    action.run(async () => {
      try {
        await api("/api/setup", { body: { ...values, secret } });
      } catch (error) {
        const fields = error instanceof ApiError ? error.fields : {};
        const [first] = Object.keys(values).filter((key) => key in fields);
        if (!first) throw error;
        form.setErrors(fields);
        return form.getInputNode(first)?.focus();
      }
      // The account exists by now, so if this fails Today leads to the sign-in page.
      await signInWithPassword(values.email, values.password).catch(() => {});
      window.location.assign(TODAY_PATH);
    }),
  );

  const map = (
    <ZoneMap
      label="Map for choosing the home view"
      zones={NO_ZONES}
      fit={fit}
      onViewChange={(view) => form.setFieldValue("homeView", view)}
    >
      <Paper shadow="sm" radius="lg" p="sm" w={360} maw="100%">
        <HomeViewField view={form.values.homeView} onGo={setFit} />
      </Paper>
    </ZoneMap>
  );
  return (
    <form onSubmit={submit} noValidate style={{ "--bar-height": "0px" } as React.CSSProperties}>
      <MapPage map={map}>
        <PanelHeader
          title={
            <Group gap="xs" component="span">
              <Logo size={30} /> Set up Zonebook
            </Group>
          }
          description="Make the first admin, and move the map to your city."
        />
        <PanelBody flush>
          <PanelSection title="You">
            <Group grow align="flex-start" gap="xs">
              <TextInput label="Your name" autoComplete="name" {...form.getInputProps("name")} />
              <TextInput label="Email" type="email" autoComplete="username" {...form.getInputProps("email")} />
            </Group>
            <PasswordInput
              label="Password"
              placeholder={`At least ${LEAST_PASSWORD_LENGTH} characters`}
              autoComplete="new-password"
              {...form.getInputProps("password")}
            />
          </PanelSection>
          <PanelSection title="Your agency">
            <TextInput
              label="Agency name"
              placeholder="Shown on the public map"
              {...form.getInputProps("agencyName")}
            />
            <TimeZoneField {...form.getInputProps("timeZone")} />
            <LocaleField {...form.getInputProps("locale")} />
            <Group grow align="flex-start" gap="xs">
              <UnitsField {...form.getInputProps("units")} />
              <CurrencyField {...form.getInputProps("currency")} />
            </Group>
          </PanelSection>
        </PanelBody>
        <PanelFooter>
          <Stack gap="xs" flex={1}>
            <ErrorNote error={action.error} />
            <Checkbox
              label="Load a sample city to try things out"
              description="Made-up zones, rules and providers around the home view, or else in your time zone’s main city. You can remove it all later, and keep your people and settings."
              {...form.getInputProps("sample", { type: "checkbox" })}
            />
            <Button type="submit" loading={action.busy}>
              Finish set-up
            </Button>
          </Stack>
        </PanelFooter>
      </MapPage>
    </form>
  );
}

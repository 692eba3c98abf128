"use client";

import { ActionIcon, Badge, Button, Fieldset, Grid, Group, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconArrowUp, IconPlus, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { NumberField } from "@/components/ui/number-field";
import { Section } from "@/components/ui/page";
import { BasemapPreview } from "./basemap-preview";
import { GeocoderTrial } from "./geocoder-trial";
import { SettingsForm } from "./settings-form";

export function MapSettings(): ReactNode {
  const { basemaps, geocoderUrl } = useAgency();
  const form = useForm({ initialValues: { basemaps, geocoderUrl } });
  const add = (): void => form.insertListItem("basemaps", { name: "", url: "", attribution: "", maxZoom: 19 });
  return (
    <SettingsForm form={form} reload>
      <Section
        title="Basemaps"
        description="Raster tiles under every map, such as your own aerial photos: XYZ, TMS, WMTS, WMS or an ArcGIS tile service, in Web Mercator. The public sees these addresses, with any key in them."
        actions={
          <Button variant="default" leftSection={<IconPlus size={16} />} onClick={add}>
            Add a basemap
          </Button>
        }
      >
        {form.values.basemaps.length === 0 && (
          <Text size="sm" c="dimmed">
            With no basemap, maps show your boundary and zones on a plain backdrop.
          </Text>
        )}
        {form.values.basemaps.map((basemap, index) => {
          const field = (key: string) => form.getInputProps(`basemaps.${index}.${key}`);
          const label = basemap.name || `Basemap ${index + 1}`;
          return (
            // biome-ignore lint/suspicious/noArrayIndexKey: the fields are controlled, and a basemap has no id
            <Fieldset key={index} aria-label={label} p="md">
              <Grid>
                <Grid.Col span={{ base: 12, sm: 4 }}>
                  <TextInput label="Name" {...field("name")} />
                </Grid.Col>
                <Grid.Col span={{ base: 12, sm: 8 }}>
                  <TextInput
                    label="Tile address"
                    placeholder="https://tiles.example.gov/{z}/{x}/{y}.png"
                    {...field("url")}
                  />
                </Grid.Col>
                <Grid.Col span={{ base: 12, sm: 4 }}>
                  <NumberField
                    label="Closest zoom it has"
                    min={1}
                    max={24}
                    decimals={0}
                    isNeeded
                    {...field("maxZoom")}
                  />
                </Grid.Col>
                <Grid.Col span={{ base: 12, sm: 8 }}>
                  <TextInput
                    label="Attribution"
                    placeholder="Text, or the HTML that its owner gives"
                    {...field("attribution")}
                  />
                </Grid.Col>
              </Grid>
              <Stack gap="xs" mt="sm">
                <BasemapPreview basemap={basemap} />
              </Stack>
              <Group justify="space-between" mt="sm">
                {index === 0 ? (
                  <Badge>Shown first</Badge>
                ) : (
                  <Button
                    size="compact-sm"
                    variant="subtle"
                    leftSection={<IconArrowUp size={15} />}
                    onClick={() => form.reorderListItem("basemaps", { from: index, to: 0 })}
                  >
                    Show this first
                  </Button>
                )}
                <ActionIcon
                  variant="subtle"
                  color="gray"
                  aria-label={`Remove ${label}`}
                  onClick={() => form.removeListItem("basemaps", index)}
                >
                  <IconTrash size={17} />
                </ActionIcon>
              </Group>
            </Fieldset>
          );
        })}
      </Section>
      <Section
        title="Address search"
        description="Finds a street address in the editor and on the public map. Without it, people search by zone name or coordinates."
      >
        <TextInput
          label="Geocoder address"
          description="A Photon server, or one that answers like it. What staff and the public search for is sent there."
          placeholder="https://photon.example.gov"
          value={form.values.geocoderUrl ?? ""}
          error={form.errors.geocoderUrl}
          onChange={(event) => form.setFieldValue("geocoderUrl", event.currentTarget.value || null)}
        />
        {geocoderUrl && geocoderUrl === form.values.geocoderUrl && <GeocoderTrial url={geocoderUrl} />}
      </Section>
    </SettingsForm>
  );
}

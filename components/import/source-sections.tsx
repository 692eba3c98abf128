"use client";

import { Button, Checkbox, Radio, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { JurisdictionField } from "@/components/catalog/jurisdiction-field";
import { formatCount } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { PreviewLayer } from "@/lib/imports/preview-job";
import classes from "./import.module.css";
import type { OptionProps } from "./zone-options";

type Props = Pick<OptionProps, "selection" | "onChange">;

function contentsOf({ features, count, question }: PreviewLayer): string {
  const kinds = new Set(features.map(({ kind }) => kind));
  const [kind = "feature"] = kinds.size === 1 ? kinds : [];
  return formatCount(question ? count : features.length, kind);
}

export function LayerSection({
  layers,
  selection: { layersOff },
  onChange,
}: Props & { layers: PreviewLayer[] }): ReactNode {
  if (layers.length < 2) return null;
  const names = layers.map(({ name }) => name);
  const all = layersOff.length === 0;
  const title = layers.every(({ format }) => format === "mds") ? "Zones" : "Layers";
  return (
    <PanelSection
      title={title}
      action={
        <Button size="compact-sm" variant="subtle" onClick={() => onChange({ layersOff: all ? names : [] })}>
          {all ? "Choose none" : "Choose all"}
        </Button>
      }
    >
      <Checkbox.Group
        aria-label={title}
        value={names.filter((name) => !layersOff.includes(name))}
        onChange={(on) => onChange({ layersOff: names.filter((name) => !on.includes(name)) })}
      >
        <div className={classes.choices}>
          {layers.map((layer) => (
            <Checkbox
              key={layer.name}
              value={layer.name}
              label={
                <>
                  {layer.name}{" "}
                  <Text span inherit c="dimmed">
                    · {contentsOf(layer)}
                  </Text>
                </>
              }
            />
          ))}
        </div>
      </Checkbox.Group>
    </PanelSection>
  );
}

export function AdoptionSection({
  selection,
  onChange,
  disabledReason,
}: Props & { disabledReason?: string }): ReactNode {
  return (
    <PanelSection title="This is an MDS feed">
      <Radio.Group
        aria-label="What to do with the feed"
        value={selection.adopt ? "adopt" : "copy"}
        onChange={(value) => onChange({ adopt: value === "adopt" })}
      >
        <Stack gap={8}>
          <Radio
            value="copy"
            label="Copy its shapes into drafts"
            description="They get new ids, and can be edited before they are published."
          />
          <Radio
            value="adopt"
            label="Adopt it as it stands"
            disabled={Boolean(disabledReason)}
            description={
              disabledReason ??
              "For moving here from another system. Publishes at once with the same ids, dates and coordinates, so providers notice nothing."
            }
          />
        </Stack>
      </Radio.Group>
      {selection.adopt && (
        <JurisdictionField
          value={selection.jurisdiction}
          onChange={(key) => onChange({ jurisdiction: key ?? undefined })}
        />
      )}
    </PanelSection>
  );
}

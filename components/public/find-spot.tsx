"use client";

import { Button, Stack, Text } from "@mantine/core";
import { IconCurrentLocation, IconMapPin, IconMapSearch } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { Loading } from "@/components/ui/loading";
import { notifyFailed } from "@/components/ui/notify";
import { useLoad } from "@/components/ui/use-load";
import { useWords } from "@/components/ui/words";
import type { LngLat } from "@/lib/geometry/types";

interface Props {
  onFound: (place: LngLat) => void;
}

export function WhereIAm({ onFound, variant = "light" }: Props & { variant?: "light" | "default" }): ReactNode {
  const { t } = useWords();
  const [busy, setBusy] = useState(false);

  function locate(): void {
    setBusy(true);
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => {
        setBusy(false);
        onFound([coords.longitude, coords.latitude]);
      },
      () => {
        setBusy(false);
        notifyFailed(new Error(t("search.noLocation")));
      },
      { enableHighAccuracy: true, timeout: 15_000 },
    );
  }

  return (
    <Button
      variant={variant}
      size="xs"
      fz="sm"
      h={32}
      px={10}
      loading={busy}
      leftSection={<IconCurrentLocation size={16} />}
      onClick={locate}
    >
      {t("search.whereIAm")}
    </Button>
  );
}

/** What a visitor types goes to the agency's geocoder only when they ask. */
export function AddressLookup({ text, onFound }: Props & { text: string }): ReactNode {
  const { geocoderUrl, homeView } = useAgency();
  const { t } = useWords();
  const [asked, setAsked] = useState<string | null>(null);
  const { value: places, error } = useLoad(asked, async () => {
    // Loaded on first use: it brings a schema library that the public map otherwise does without.
    const { findAddresses } = await import("@/components/editor/places/places");
    return findAddresses(geocoderUrl ?? "", text, homeView.center);
  });
  if (!geocoderUrl || !text.trim()) return null;
  if (asked !== text) {
    return (
      <Button
        variant="light"
        m="md"
        flex="none"
        leftSection={<IconMapSearch size={16} />}
        onClick={() => setAsked(text)}
      >
        {t("search.lookUp")}
      </Button>
    );
  }
  if (!places && !error) return <Loading />;
  return (
    <Stack gap={4} p="md">
      {places?.map(({ name, note, bounds: [west, south, east, north] }) => (
        <Button
          key={`${name} ${west} ${south}`}
          variant="default"
          justify="flex-start"
          leftSection={<IconMapPin size={16} />}
          onClick={() => onFound([(west + east) / 2, (south + north) / 2])}
        >
          {[name, note].filter(Boolean).join(", ")}
        </Button>
      ))}
      {!places?.length && (
        <Text size="sm" role="status">
          {t(error ? "search.lookUpFailed" : "search.noAddress")}
        </Text>
      )}
    </Stack>
  );
}

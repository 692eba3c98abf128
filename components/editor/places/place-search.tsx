import { Combobox, Text, TextInput, useCombobox } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import useSWRImmutable from "swr/immutable";
import { useAgency } from "@/components/ui/agency";
import type { Zone } from "@/lib/geographies/zone";
import type { Bounds } from "@/lib/geometry/types";
import { parsePlace } from "@/lib/words/place";
import { formatPlace } from "@/lib/words/units";
import classes from "../editor.module.css";
import { findAddresses, findPlaces } from "./places";

export function PlaceSearch({ zones, onGo }: { zones: Zone[]; onGo: (bounds: Bounds) => void }): ReactNode {
  const { geocoderUrl, homeView } = useAgency();
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const [query, setQuery] = useState("");
  const [settled] = useDebouncedValue(query.trim(), 400);
  const asks = geocoderUrl && settled.length >= 3 && !parsePlace(settled);
  const addresses = useSWRImmutable(
    asks ? [geocoderUrl, settled] : null,
    ([url, text]) => findAddresses(url, text, homeView.center),
    { shouldRetryOnError: false },
  );
  const nearby = useMemo(() => findPlaces(query, zones), [query, zones]);
  const isSettled = settled === query.trim();
  const places = [...nearby, ...((isSettled && addresses.data) || [])];
  const isAsking = Boolean(geocoderUrl) && (!isSettled || addresses.isLoading);
  const noMatch = `No zone${geocoderUrl ? " or address" : ""} matches. Coordinates work too: ${formatPlace(homeView.center)}`;

  function go(index: number): void {
    const place = places[index];
    if (!place) return;
    onGo([...place.bounds]);
    combobox.closeDropdown();
  }

  return (
    <Combobox
      store={combobox}
      onOptionSubmit={(value) => go(Number(value))}
      width={320}
      position="bottom-start"
      shadow="md"
      keepMounted={false}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          className={classes.group}
          p={0}
          variant="unstyled"
          styles={{ wrapper: { width: 215 } }}
          aria-label="Go to a place"
          placeholder={geocoderUrl ? "Address, zone or lat, lng" : "Zone name or lat, lng"}
          leftSection={<IconSearch size={16} aria-hidden />}
          value={query}
          onChange={({ currentTarget: { value } }) => {
            setQuery(value);
            combobox.resetSelectedOption();
            if (value.trim()) combobox.openDropdown();
            else combobox.closeDropdown();
          }}
          onBlur={() => combobox.closeDropdown()}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            if (combobox.getSelectedOptionIndex() === -1) go(0);
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Places">
          {places.map(({ name, note }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two places may have the same name, and the rows hold no state
            <Combobox.Option key={index} value={String(index)}>
              <Text size="sm" truncate>
                {name}
              </Text>
              <Text size="xs" opacity={0.8} truncate>
                {note}
              </Text>
            </Combobox.Option>
          ))}
        </Combobox.Options>
        {(places.length === 0 || addresses.error) && (
          <Combobox.Empty role="status">
            {isAsking
              ? "Searching…"
              : addresses.error
                ? `The address search failed. ${addresses.error.message}`
                : noMatch}
          </Combobox.Empty>
        )}
      </Combobox.Dropdown>
    </Combobox>
  );
}

"use client";

import { Button, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { MapView } from "@/components/ui/agency";
import type { Bounds } from "@/lib/geometry/types";
import { parsePlace } from "@/lib/words/place";
import { formatPlace } from "@/lib/words/units";

/** About a city's width, in degrees. */
const REACH = 0.06;

/** Goes beside the map that picks the home view, so that one can be chosen with no pointer and no basemap. */
export function HomeViewField({ view, onGo }: { view: MapView; onGo: (bounds: Bounds) => void }): ReactNode {
  const [text, setText] = useState("");
  const [error, setError] = useState<string | null>(null);

  function go(): void {
    if (!text.trim()) return;
    const place = parsePlace(text);
    setError(place ? null : "Type a latitude and a longitude, such as 38.9, -77.03");
    if (place) onGo([place[0] - REACH, place[1] - REACH, place[0] + REACH, place[1] + REACH]);
  }

  return (
    <TextInput
      label="Home view"
      description="Maps open here. Move the map, or type a latitude and longitude."
      placeholder={formatPlace(view.center)}
      value={text}
      error={error}
      onChange={(event) => setText(event.currentTarget.value)}
      onBlur={go}
      onKeyDown={(event) => {
        if (event.key !== "Enter") return;
        event.preventDefault();
        go();
      }}
      rightSectionWidth={48}
      rightSection={
        <Button size="compact-sm" variant="subtle" onClick={go}>
          Go
        </Button>
      }
    />
  );
}

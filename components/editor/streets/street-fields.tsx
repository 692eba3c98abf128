import { Stack, Text } from "@mantine/core";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import { useStreetLayers } from "@/components/catalog/use-street-layers";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { useLoad } from "@/components/ui/use-load";
import type { Course } from "@/lib/streets/course";
import { type Stretch, stretchBetween, wholeStretch } from "@/lib/streets/stretch";
import { NoStreets } from "./no-streets";
import { type StopChoice, StopSelect } from "./stop-select";
import { type FoundStreet, StreetSearch } from "./street-search";

interface StretchProps {
  onChange: (stretch: Stretch | null) => void;
}

/** Escape closes an open list first, and only then the card. */
function keepEscape(event: KeyboardEvent): void {
  const isListOpen = event.target instanceof Element && event.target.hasAttribute("data-expanded");
  if (event.key === "Escape" && isListOpen) event.preventDefault();
}

/** Which street, and from which crossing to which. */
export function StreetFields({ onChange }: StretchProps): ReactNode {
  const { data, error, mutate } = useStreetLayers();
  const [street, setStreet] = useState<FoundStreet | null>(null);
  const course = useLoad(street?.path ?? null, (signal) => api<Course>(street?.path ?? "", { signal }));
  if (!data) return error ? <ErrorNote error={error} onRetry={mutate} /> : <Text size="sm">Loading…</Text>;
  if (data.layers.length === 0) return <NoStreets />;
  return (
    <Stack gap={8} onKeyDownCapture={keepEscape}>
      <StreetSearch layers={data.layers} onChoose={setStreet} />
      <ErrorNote error={course.error} onRetry={course.reload} />
      {course.value && <StretchFields key={street?.path} course={course.value} onChange={onChange} />}
    </Stack>
  );
}

function stretchOf(course: Course, from: StopChoice, to: StopChoice): Stretch | null {
  if (from.unread || to.unread) return null;
  const start = from.stop ?? course.stops[0];
  const end = to.stop ?? course.stops.at(-1);
  if (!start || !end || (!from.stop && !to.stop)) return wholeStretch(course);
  return stretchBetween(course, start, end) ?? null;
}

function StretchFields({ course, onChange }: StretchProps & { course: Course }): ReactNode {
  const { stops } = course;
  const [from, setFrom] = useState<StopChoice>({});
  const [to, setTo] = useState<StopChoice>({});
  const stretch = useMemo(() => stretchOf(course, from, to), [course, from, to]);
  const report = useEffectEvent(onChange);
  useEffect(() => report(stretch), [stretch]);
  useEffect(() => () => report(null), []);

  const problem =
    from.stop && to.stop ? "No part of the street lies between these two." : "Choose the other crossing too.";
  return (
    <>
      <StopSelect label="From" placeholder="Its start" stops={stops} value={from} onChange={setFrom} />
      <StopSelect
        label="To"
        placeholder="Its end"
        stops={stops}
        value={to}
        onChange={setTo}
        error={!stretch && !from.unread && problem}
      />
      {stretch && stretch.breaks > 0 && (
        <Text size="xs" c="dimmed">
          The street has {formatCount(stretch.breaks, "gap")} here, which the corridor leaves out.
        </Text>
      )}
    </>
  );
}

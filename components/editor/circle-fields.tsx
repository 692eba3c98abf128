import { Group, TextInput } from "@mantine/core";
import type { Polygon } from "geojson";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { DistanceField } from "@/components/ui/distance-field";
import { formatRefusal } from "@/components/ui/formats";
import { circleAround } from "@/lib/geometry/circle";
import { parsePlace } from "@/lib/words/place";
import { formatPlace } from "@/lib/words/units";

export interface TypedCircle {
  centre: string;
  metres: number;
}

export const NO_CIRCLE: TypedCircle = { centre: "", metres: 0 };

/** The circle, or what is wrong with what was typed. */
export function readCircle({ centre, metres }: TypedCircle): { circle?: Polygon; problem?: string } {
  const place = parsePlace(centre);
  if (!place) return { problem: "Type the centre as latitude, longitude in degrees." };
  if (metres === 0) return { problem: "Type the radius." };
  try {
    return { circle: circleAround(place, metres) };
  } catch (error) {
    return { problem: formatRefusal(error) };
  }
}

export function CircleFields({
  value,
  onChange,
}: {
  value: TypedCircle;
  onChange: (value: TypedCircle) => void;
}): ReactNode {
  const { homeView } = useAgency();
  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      <TextInput
        label="Centre (latitude, longitude)"
        placeholder={formatPlace(homeView.center)}
        flex={1}
        data-autofocus
        value={value.centre}
        onChange={(event) => onChange({ ...value, centre: event.currentTarget.value })}
      />
      <DistanceField
        label="Radius"
        w={110}
        defaultMetres={value.metres}
        onChange={(metres) => onChange({ ...value, metres })}
      />
    </Group>
  );
}

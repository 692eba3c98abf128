import { Box, Button, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { formatDateTime, formatLength } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { policyPath } from "@/components/ui/paths";
import type { NamedPolicy, ShownVehicle } from "@/lib/vehicles/standings";
import { formatPlace } from "@/lib/words/units";

interface VehicleRowProps {
  vehicle: ShownVehicle;
  providerName: string;
  isChosen: boolean;
  onChoose: () => void;
}

function PolicyLinks({ policies }: { policies: NamedPolicy[] }): ReactNode {
  return policies.map(({ id, name }, index) => (
    <span key={id}>
      {index > 0 && " · "}
      <TextLink href={policyPath(id)}>{name}</TextLink>
    </span>
  ));
}

export function VehicleRow({ vehicle, providerName, isChosen, onChoose }: VehicleRowProps): ReactNode {
  const { units, timeZone } = useAgency();
  const { id, place, isAtStation, fault, since, ban, overstay } = vehicle;
  const when = (at: number): ReactNode => <span style={{ whiteSpace: "nowrap" }}>{formatDateTime(at, timeZone)}</span>;
  return (
    <li>
      <Box flex={1} miw={0}>
        <Text size="sm" fw={540}>
          {providerName}
        </Text>
        {/* Where bans overlap, the distance and the time are of all of them together. */}
        {ban && (
          <Text size="sm">
            Under <PolicyLinks policies={ban.policies} />. {formatLength(ban.metres, units)} inside banned ground, since{" "}
            {when(ban.since)}
          </Text>
        )}
        {overstay && (
          <Text size="sm">
            Over the limit of <PolicyLinks policies={overstay.policies} />, parked since {when(overstay.since)}
          </Text>
        )}
        {!ban && !overstay && <Text size="sm">{place ? <>Parked since {when(since)}</> : `Unplaced: ${fault}`}</Text>}
        <Aside>
          {[id || "No id", place && formatPlace(place), isAtStation && "at its station"].filter(Boolean).join(" · ")}
        </Aside>
      </Box>
      {place && (
        <Button
          size="compact-sm"
          variant={isChosen ? "light" : "subtle"}
          aria-pressed={isChosen}
          aria-label={`Show on the map: ${providerName} ${id}`}
          onClick={onChoose}
        >
          Show
        </Button>
      )}
    </li>
  );
}

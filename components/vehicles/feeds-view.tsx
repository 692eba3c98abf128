import { Button, Group, Stack, Switch, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { FileButton } from "@/components/ui/file-button";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { providerPath } from "@/components/ui/paths";
import { postFiles } from "@/components/ui/post-files";
import { refreshPage } from "@/components/ui/refresh";
import { TableCard } from "@/components/ui/table-card";
import { useAction } from "@/components/ui/use-api";
import type { Standing } from "@/lib/vehicles/standings";
import { ProviderName } from "./provider-name";
import classes from "./vehicles.module.css";

interface FeedsViewProps {
  providers: Standing[];
  pollSeconds: number;
  onChange: () => Promise<unknown>;
}

function FeedSwitch({
  provider,
  isBusy,
  onSwitch,
}: {
  provider: Standing;
  isBusy: boolean;
  onSwitch: (isOn: boolean) => void;
}): ReactNode {
  const { id, name, source, hasAddress, canSwitch } = provider;
  const isOn = source === "feed";
  if (!canSwitch) return isOn ? "On" : <Aside>Off. An admin can switch it on.</Aside>;
  if (!hasAddress && !isOn) return <TextLink href={providerPath(id)}>Add their GBFS address</TextLink>;
  return (
    <Switch
      label={isOn ? "On" : "Off"}
      aria-label={`Read the vehicles of ${name}`}
      checked={isOn}
      onChange={({ target }) => !isBusy && onSwitch(target.checked)}
    />
  );
}

function FeedRow({ provider, onChange }: { provider: Standing; onChange: FeedsViewProps["onChange"] }): ReactNode {
  const { id, name, source, counts, noData, canUpload, canSwitch } = provider;
  const action = useAction();
  const path = `/api/providers/${id}/vehicles`;
  const change = (send: () => Promise<unknown>): Promise<boolean> =>
    action.run(async () => {
      await send();
      await onChange();
      // The navigation may gain this place.
      refreshPage();
    });
  const switchTo = (isOn: boolean): Promise<boolean> => change(() => api(path, { method: "PUT", body: { isOn } }));
  const upload = (files: File[]): Promise<boolean> => change(() => postFiles(`${path}/file`, files));

  return (
    <Table.Tr className={classes.row}>
      <Table.Td miw={220}>
        <ProviderName provider={provider} />
      </Table.Td>
      <Table.Td miw={180}>
        <FeedSwitch provider={provider} isBusy={action.busy} onSwitch={switchTo} />
      </Table.Td>
      <Table.Td w="40%">
        {counts ? (counts.fleet === null ? "Read" : formatCount(counts.fleet, "vehicle")) : `No data. ${noData}`}
        <ErrorNote error={action.error} />
      </Table.Td>
      <Table.Td>
        <Group gap="xs" wrap="nowrap" justify="flex-end">
          {canSwitch && source === "file" && (
            <Button variant="subtle" size="xs" disabled={action.busy} onClick={() => switchTo(false)}>
              Delete the positions
            </Button>
          )}
          {canUpload && source !== "feed" && (
            <FileButton
              multiple
              inputLabel={`Vehicle file of ${name}`}
              size="xs"
              loading={action.busy}
              onChoose={upload}
            >
              Upload a file
            </FileButton>
          )}
        </Group>
      </Table.Td>
    </Table.Tr>
  );
}

/** Where each provider's vehicles come from. */
export function FeedsView({ providers, pollSeconds, onChange }: FeedsViewProps): ReactNode {
  return (
    <Stack gap="sm">
      <Text size="sm" maw={760}>
        A feed that is switched on is read every {formatCount(pollSeconds, "second")}, or less often if it asks for
        that. Switching it off deletes the positions and keeps the counts. While it is off, you can upload their
        vehicle_status.json or free_bike_status.json, with their vehicle types and stations.
      </Text>
      <TableCard label="Feeds" columns={["Provider", "Feed", "Latest reading"]} withActions>
        {providers.map((provider) => (
          <FeedRow key={provider.id} provider={provider} onChange={onChange} />
        ))}
      </TableCard>
    </Stack>
  );
}

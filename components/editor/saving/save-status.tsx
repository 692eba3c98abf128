import { Alert, Anchor, Group, Text } from "@mantine/core";
import { IconAlertTriangle, IconCloudCheck, IconCloudOff, IconCloudUp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ApiError } from "@/components/ui/api";
import { zonePath } from "@/components/ui/paths";
import type { SaveState } from "./autosave";

const PHASES = {
  saved: { label: "Saved", Icon: IconCloudCheck, color: "dimmed" },
  saving: { label: "Saving…", Icon: IconCloudUp, color: "dimmed" },
  failed: { label: "Not saved", Icon: IconCloudOff, color: "red.7" },
};

export function SaveStatus({ state: { phase, zone } }: { state: SaveState }): ReactNode {
  const { label, Icon, color } = PHASES[phase];
  return (
    <Group gap={4} c={color} wrap="nowrap" role="status" aria-label="Save state">
      <Icon size={16} aria-hidden />
      <Text size="xs">{phase === "saved" && !zone ? "Saves as you go" : label}</Text>
    </Group>
  );
}

const FORKS = {
  changed:
    "Someone else saved this draft while you were working. Both versions are kept: you are now editing your own copy.",
  published: "This draft was published while you were working. Your changes are kept here, as a new version of it.",
  deleted: "This draft was deleted while you were working. Your version is kept here, as a new draft.",
};

export function SaveNotices({ state: { error, backedUp, fork } }: { state: SaveState }): ReactNode {
  const status = error instanceof ApiError ? error.status : undefined;
  const whereabouts = backedUp
    ? "Your changes are kept in this browser"
    : "Keep this tab open: your changes are only here";
  return (
    <>
      {fork && (
        <Alert color="yellow" icon={<IconAlertTriangle size={18} />}>
          {FORKS[fork.cause]}{" "}
          {fork.cause !== "deleted" && (
            <Anchor inherit href={zonePath(fork.originalId)} target="_blank">
              Open theirs in a new tab
            </Anchor>
          )}
        </Alert>
      )}
      {error && (
        <Alert color="red" icon={<IconCloudOff size={18} />}>
          {status === 0 ? (
            `The server cannot be reached. ${whereabouts}, and will be saved when it is back.`
          ) : status === 401 ? (
            <>
              Your sign-in has ended. {whereabouts}, and will be saved once you{" "}
              <Anchor inherit href="/sign-in" target="_blank">
                sign in again
              </Anchor>
              .
            </>
          ) : (
            `${status === 400 && error instanceof ApiError && isAboutDetails(error) ? "Correct the marked field to go on saving." : error.message} ${whereabouts}.`
          )}
        </Alert>
      )}
    </>
  );
}

const DETAIL_FIELDS = [
  "name",
  "description",
  "geography_type",
  "effective_date",
  "retire_date",
  "jurisdiction",
  "prev_geographies",
];

function isAboutDetails(error: ApiError): boolean {
  return DETAIL_FIELDS.some((field) => field in error.fields);
}

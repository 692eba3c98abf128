import { List } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";

const MOST_NAMED = 8;

/** Names what a bulk action is about to touch. One alone is named in the dialog's title. */
export function NameList({ zones }: { zones: { id: string; name: string }[] }): ReactNode {
  if (zones.length < 2) return null;
  return (
    <List size="sm">
      {zones.slice(0, MOST_NAMED).map(({ id, name }) => (
        <List.Item key={id}>{name}</List.Item>
      ))}
      {zones.length > MOST_NAMED && <List.Item>and {formatCount(zones.length - MOST_NAMED, "other")}</List.Item>}
    </List>
  );
}

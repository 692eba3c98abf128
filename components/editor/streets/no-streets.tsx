import { Anchor, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { STREETS_PATH } from "@/components/ui/paths";

/** In a new tab, so that what is being drawn or filled in here is kept. */
export function NoStreets(): ReactNode {
  return (
    <Text size="sm" c="dimmed">
      To pick a street by name and snap to it,{" "}
      <Anchor inherit href={STREETS_PATH} target="_blank">
        add your street centrelines
      </Anchor>{" "}
      once. The link opens a new tab, and your work here is kept.
    </Text>
  );
}

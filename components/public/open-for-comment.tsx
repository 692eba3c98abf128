"use client";

import { Group, Stack, Text } from "@mantine/core";
import { IconMessage } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatEnd } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { useApi } from "@/components/ui/use-api";
import { useWords } from "@/components/ui/words";
import type { OpenProposal } from "@/lib/consultation/read-shared";

/** The proposals that staff have listed. The map is whole without them, so a failure shows nothing. */
export function OpenForComment(): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { data } = useApi<{ proposals: OpenProposal[] }>("/api/consultations", { shouldRetryOnError: false });
  if (!data?.proposals.length) return null;
  return (
    <Stack
      component="aside"
      aria-label={words.t("proposed.listed")}
      gap={6}
      px="md"
      py="sm"
      bg="yellow.0"
      data-screen-only
    >
      {data.proposals.map(({ title, path, closesAt }) => (
        <Group key={path} gap={8} wrap="nowrap" align="flex-start">
          <IconMessage size={18} aria-hidden style={{ marginTop: 1 }} />
          <Text size="sm" style={{ overflowWrap: "anywhere" }}>
            <TextLink href={path} fw={560}>
              {title}
            </TextLink>
            <br />
            {words.t("proposed.openUntil", { date: formatEnd(closesAt, timeZone, words) })}
          </Text>
        </Group>
      ))}
    </Stack>
  );
}

"use client";

import { Button, type ButtonProps, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Tried } from "@/lib/notices/mail-now";
import { api } from "./api";
import { ErrorNote } from "./error-note";
import { useAction } from "./use-api";

interface TryButtonProps extends ButtonProps {
  path: string;
  body?: object;
  /** What to say once it has worked. */
  done: string;
}

/** Has the server send something now, and says how that went. */
export function TryButton({ path, body = {}, done, ...button }: TryButtonProps): ReactNode {
  const action = useAction();
  const [result, setResult] = useState<Tried | null>(null);
  async function send(): Promise<void> {
    setResult(null);
    setResult(await api<Tried>(path, { body }));
  }
  return (
    <Stack gap="xs" align="flex-start">
      <Button variant="default" loading={action.busy} onClick={() => action.run(send)} {...button} />
      {result?.problem === null && (
        <Text size="sm" role="status">
          {done}
        </Text>
      )}
      <ErrorNote error={action.error ?? result?.problem} />
    </Stack>
  );
}

"use client";

import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { DeadEnd } from "./dead-end";

export function Failure({ error, retry }: { error: Error & { digest?: string }; retry: () => void }): ReactNode {
  return (
    <DeadEnd title="This page could not be shown" actions={<Button onClick={retry}>Try again</Button>}>
      Nothing that was saved or published is affected. If it keeps happening, tell whoever runs this site
      {error.digest ? `, and give them the reference ${error.digest}.` : "."}
    </DeadEnd>
  );
}

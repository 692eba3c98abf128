"use client";

import { Box, Button } from "@mantine/core";
import { IconBraces } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Disclosure } from "./disclosure";
import { usePrintTime } from "./use-print-time";
import { useWords } from "./words";

interface ForDevelopersProps {
  /** Where anyone can read it as MDS, if they can. */
  jsonPath?: string;
  children: ReactNode;
}

/** What few need of a record, folded away. On paper it is open, since the id and hash prove the sheet. */
export function ForDevelopers({ jsonPath, children }: ForDevelopersProps): ReactNode {
  const { t } = useWords();
  const isPrinting = usePrintTime() !== null;
  return (
    <Box p="md">
      <Disclosure summary={t("data.forDevelopers")} isOpen={isPrinting}>
        {children}
        {jsonPath && (
          <Button
            component="a"
            href={jsonPath}
            size="xs"
            variant="default"
            w="fit-content"
            leftSection={<IconBraces size={15} />}
          >
            MDS JSON
          </Button>
        )}
      </Disclosure>
    </Box>
  );
}

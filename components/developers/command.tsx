"use client";

import { Button, CopyButton } from "@mantine/core";
import { IconCheck, IconCopy } from "@tabler/icons-react";
import type { ReactNode } from "react";
import classes from "./developers.module.css";

/** A shell command with a button that copies it. */
export function Command({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <figure className={classes.command}>
      <figcaption>
        {label}
        <CopyButton value={text}>
          {({ copied, copy }) => (
            <Button
              variant="subtle"
              size="compact-sm"
              flex="none"
              onClick={copy}
              aria-label={copied ? "Copied" : `Copy: ${label}`}
              leftSection={copied ? <IconCheck size={14} aria-hidden /> : <IconCopy size={14} aria-hidden />}
            >
              {copied ? "Copied" : "Copy"}
            </Button>
          )}
        </CopyButton>
      </figcaption>
      <pre>{text}</pre>
    </figure>
  );
}

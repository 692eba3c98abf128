"use client";

import { Modal } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./map-dialog.module.css";
import { useReturnFocus } from "./use-return-focus";

interface MapDialogProps {
  title: string;
  onClose: () => void;
  /** False where Escape belongs to a drawing tool. */
  closeOnEscape?: boolean;
  map: ReactNode;
  /** As on a `MapPage`. */
  wide?: boolean;
  /** A `PanelBody` and a `PanelFooter`. */
  children: ReactNode;
}

/** A large dialog with a map beside its panel. It is open for as long as it is mounted. */
export function MapDialog({ title, onClose, closeOnEscape = true, map, wide, children }: MapDialogProps): ReactNode {
  useReturnFocus();
  return (
    <Modal
      opened
      title={title}
      onClose={onClose}
      closeOnEscape={closeOnEscape}
      size={1160}
      padding={0}
      closeOnClickOutside={false}
      classNames={{ content: classes.content, header: classes.header, body: classes.body }}
    >
      <div className={classes.panel} data-wide={wide || undefined}>
        {children}
      </div>
      <div className={classes.map}>{map}</div>
    </Modal>
  );
}

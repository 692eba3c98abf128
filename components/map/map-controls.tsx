"use client";

import { ActionIcon, CloseButton, Menu, Tooltip } from "@mantine/core";
import { useSessionStorage, useTimeout } from "@mantine/hooks";
import {
  IconCheck,
  IconCloudOff,
  IconFocusCentered,
  IconMinus,
  IconPlus,
  IconPrinter,
  IconStack2,
} from "@tabler/icons-react";
import { type ReactNode, useEffect, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { Swatch } from "@/components/ui/swatch";
import { useWords } from "@/components/ui/words";
import classes from "./map.module.css";
import type { LegendItem } from "./types";
import { useBasemap } from "./use-basemap";

// Nothing here knows Leaflet, so the editor's map wears the same controls.

const BUTTON = { variant: "subtle", color: "gray", size: 32 } as const;

interface MapControlsProps {
  onZoom: (by: number) => void;
  onFit: () => void;
  onPrint?: () => void;
}

export function MapControls({ onZoom, onFit, onPrint }: MapControlsProps): ReactNode {
  const { t } = useWords();
  const { basemaps } = useAgency();
  const [basemap, choose] = useBasemap();
  const buttons = [
    { label: t("map.zoomIn"), Icon: IconPlus, onClick: () => onZoom(1) },
    { label: t("map.zoomOut"), Icon: IconMinus, onClick: () => onZoom(-1) },
    { label: t("map.fit"), Icon: IconFocusCentered, onClick: onFit },
    ...(onPrint ? [{ label: t("map.print"), Icon: IconPrinter, onClick: onPrint }] : []),
  ];
  return (
    <div className={classes.controls} data-screen-only>
      <div className={classes.buttons}>
        {buttons.map(({ label, Icon, onClick }) => (
          <Tooltip key={label} label={label} position="left">
            <ActionIcon {...BUTTON} aria-label={label} onClick={onClick}>
              <Icon size={17} />
            </ActionIcon>
          </Tooltip>
        ))}
      </div>
      {basemaps.length > 0 && (
        <div className={classes.buttons}>
          <Menu position="left-start">
            <Menu.Target>
              <ActionIcon {...BUTTON} aria-label={t("map.basemap")}>
                <IconStack2 size={17} />
              </ActionIcon>
            </Menu.Target>
            <Menu.Dropdown miw={180}>
              {[...basemaps, null].map((each) => (
                <Menu.Item
                  key={each?.name ?? ""}
                  aria-current={each?.name === basemap?.name}
                  rightSection={each?.name === basemap?.name && <IconCheck size={15} />}
                  onClick={() => choose(each)}
                >
                  {each?.name ?? t("map.noBasemap")}
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
        </div>
      )}
    </div>
  );
}

export function MapLegend({ entries }: { entries: LegendItem[] }): ReactNode {
  const { t } = useWords();
  return (
    <ul className={classes.legend} aria-label={t("map.legend")}>
      {entries.map(({ label, style }) => (
        <li key={label}>
          <Swatch style={style} />
          {label}
        </li>
      ))}
    </ul>
  );
}

const NOTICE_MILLISECONDS = 10_000;

/** Says once in a visit that the tiles cannot be reached. */
export function NoTilesNotice(): ReactNode {
  const { t } = useWords();
  const [said, setSaid] = useSessionStorage({
    key: "zonebook:no-tiles",
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const [isShown, setIsShown] = useState(!said);
  useEffect(() => setSaid(true), [setSaid]);
  useTimeout(() => setIsShown(false), NOTICE_MILLISECONDS, { autoInvoke: true });
  if (!isShown) return null;
  return (
    <div className={classes.notice} role="status">
      <IconCloudOff size={16} aria-hidden />
      {t("map.noTiles")}
      <CloseButton size="sm" aria-label={t("common.dismiss")} onClick={() => setIsShown(false)} />
    </div>
  );
}

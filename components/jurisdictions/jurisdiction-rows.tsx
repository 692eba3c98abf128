"use client";

import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { modesWords } from "@/components/catalog/jurisdiction-words";
import { useAgency } from "@/components/ui/agency";
import { formatArea } from "@/components/ui/formats";
import type { Hover } from "@/components/zones/use-hover";
import classes from "@/components/zones/zone-list.module.css";
import { ZoneThumbnail } from "@/components/zones/zone-thumbnail";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";
import { type Atlas, boundaryOf, outdatedBoundary, styleOf } from "./atlas";

interface JurisdictionRowsProps {
  label: string;
  atlas: Atlas;
  jurisdictions: Jurisdiction[];
  hover: Hover;
  onOpen: (id: string) => void;
}

export function JurisdictionRows({ label, atlas, jurisdictions, hover, onOpen }: JurisdictionRowsProps): ReactNode {
  const { units } = useAgency();
  return (
    <section aria-label={label}>
      {jurisdictions.map((jurisdiction) => {
        const id = jurisdiction.jurisdiction_id;
        const boundary = boundaryOf(atlas, jurisdiction);
        const isDeleted = atlas.revisions.findLast(({ body }) => body.jurisdiction_id === id)?.deleted;
        const enter = () => hover.fromList(id);
        const leave = () => hover.fromList(null);
        return (
          <div
            key={id}
            className={classes.row}
            data-lit={id === hover.id || undefined}
            onPointerEnter={enter}
            onPointerLeave={leave}
          >
            <button type="button" className={classes.link} onClick={() => onOpen(id)} onFocus={enter} onBlur={leave}>
              <ZoneThumbnail outline={boundary?.outline} bounds={boundary?.bounds ?? null} style={styleOf(atlas, id)} />
              <span className={classes.words}>
                <span className={classes.name}>{jurisdictionName(jurisdiction)}</span>
                <span className={classes.detail}>
                  {boundary ? formatArea(boundary.area, units) : "No boundary"} · {modesWords(jurisdiction.mode_ids)}
                </span>
              </span>
              {isDeleted && (
                <Badge color="gray" flex="none">
                  Deleted
                </Badge>
              )}
              {outdatedBoundary(atlas, id) && (
                <Badge color="yellow" flex="none">
                  Check boundary
                </Badge>
              )}
            </button>
          </div>
        );
      })}
    </section>
  );
}

import type { ReactNode } from "react";
import type { Ground } from "@/lib/rulebook/ground";
import type { Atlas } from "@/lib/sheets/atlas";
import type { Drawing } from "@/lib/sheets/draw-map";
import { formatPlace } from "@/lib/words/units";
import classes from "./document.module.css";
import type { Imprint } from "./imprint";
import { SheetLegend, SheetMap } from "./sheet-map";

interface DetailProps {
  ground: Ground;
  /** The rule's. */
  number: number;
  imprint: Imprint;
}

function mapOf(drawing: Drawing, label: string, { units, words, basemap }: Imprint): ReactNode {
  return <SheetMap drawing={drawing} label={label} units={units} words={words} basemap={basemap} isPlain />;
}

export function Overview({ atlas, name, imprint }: { atlas: Atlas; name: string; imprint: Imprint }): ReactNode {
  const { overview, locator, centre, sheets } = atlas;
  const { words } = imprint;
  const columns = locator && { gridTemplateColumns: `${overview.frame.width}fr ${locator.frame.width}fr` };
  return (
    <figure className={classes.overview}>
      <div style={columns}>
        {mapOf(overview, words.t("book.mapOf", { name }), imprint)}
        {locator && mapOf(locator, words.t("book.locator"), { ...imprint, basemap: undefined })}
      </div>
      <figcaption>
        <SheetLegend drawings={[overview]} words={words} />
        <span>
          {sheets.length > 0 && `${words.t("book.inSheets")} `}
          {words.t("book.centre", { place: formatPlace(centre) })}
        </span>
      </figcaption>
    </figure>
  );
}

/** What follows a rule's overview: the lists of its zones, its sheets and its close-ups. */
export function GroundDetail({ ground: { atlas, lists }, number, imprint }: DetailProps): ReactNode {
  const { t } = imprint.words;
  const isOneZone = lists.length === 1 && !lists[0]?.name && lists[0]?.members.length === 1;
  const restName = t(lists.length > 1 ? "book.otherZones" : "book.zones");
  return (
    <>
      {!isOneZone &&
        lists.map(({ name = restName, members }) => (
          <div key={`${name} ${members[0]?.mark}`} className={classes.members}>
            <h4>
              {name} <small>{t("common.zones", { count: members.length })}</small>
            </h4>
            {/* One text, since thousands of elements would take most of the time that the page takes. */}
            <p data-long-names={members.some((member) => member.name.length > 16) || undefined}>
              {members.map(({ mark, name: zone, sheet }) => `${mark}. ${zone}${sheet ? ` (${sheet})` : ""}`).join("\n")}
            </p>
          </div>
        ))}
      {atlas?.sheets.map(({ letter, centre, drawing }) => {
        const title = t("book.sheet", { number, letter });
        return (
          <figure key={letter}>
            {mapOf(drawing, title, imprint)}
            <figcaption>
              <strong>{title}</strong>
              <span>{t("book.centre", { place: formatPlace(centre) })}</span>
            </figcaption>
          </figure>
        );
      })}
      {Boolean(atlas?.closeUps.length) && (
        <div className={classes.closeUps}>
          {atlas?.closeUps.map(({ mark, name, centre, drawing }) => (
            <figure key={mark}>
              {mapOf(drawing, t("book.mapOf", { name }), imprint)}
              <figcaption>
                <strong>{`${mark}. ${name}`}</strong>
                <span>{formatPlace(centre)}</span>
              </figcaption>
            </figure>
          ))}
        </div>
      )}
    </>
  );
}

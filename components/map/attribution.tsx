import { Fragment, type ReactNode, useMemo } from "react";
import type { Basemap } from "@/components/ui/agency";
import classes from "./map.module.css";

interface Run {
  text: string;
  href?: string;
}

const OPENSTREETMAP_TERMS = "https://www.openstreetmap.org/copyright";
const LOOKS_LIKE_HTML = /<\/\w+>|<br\b|&#?\w+;/i;

/** Tags are dropped first, so the browser's parser only turns entities such as &copy; into characters. */
function textOf(html: string): string {
  const withoutTags = html
    .replace(/<br\b[^>]*>/gi, " ")
    .replace(/<[^>]*>/g, "")
    .replaceAll("<", "&lt;");
  return new DOMParser().parseFromString(`<p>${withoutTags}`, "text/html").body.textContent ?? "";
}

/** Tile providers give their attribution as HTML, of which only the text and the links to web pages are kept. */
function runsOf(attribution: string): Run[] {
  if (!LOOKS_LIKE_HTML.test(attribution)) {
    return [{ text: attribution, href: attribution.includes("OpenStreetMap") ? OPENSTREETMAP_TERMS : undefined }];
  }
  return attribution.split(/(<a\s.*?<\/a>)/i).map((html) => {
    const href = /^<a\s[^>]*?\bhref=\\?["']?(https?:\/\/[^"'\s>\\]+)/i.exec(html)?.[1];
    return { text: textOf(html), href: href && textOf(href) };
  });
}

/** For the browser only. Neither map library is given the attribution, since both would run it as HTML. */
export function Attribution({ basemap: { attribution } }: { basemap: Basemap }): ReactNode {
  const runs = useMemo(() => runsOf(attribution), [attribution]);
  if (!attribution) return null;
  return (
    <div className={classes.attribution}>
      {runs.map(({ text, href }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two runs may be alike, and they hold no state
        <Fragment key={index}>
          {href ? (
            <a href={href} target="_blank" rel="noreferrer">
              {text}
            </a>
          ) : (
            text
          )}
        </Fragment>
      ))}
    </div>
  );
}

import { Fragment, type ReactNode, useMemo } from "react";
import type { Basemap } from "@/components/ui/agency";
import classes from "./map.module.css";

interface Run {
  text: string;
  href?: string;
}

const OPENSTREETMAP_TERMS = "https://www.openstreetmap.org/copyright";
const LOOKS_LIKE_HTML = /<\/\w+>|<br\b|&#?\w+;/i;

function runsIn(node: Node): Run[] {
  if (node.nodeType === Node.TEXT_NODE) return [{ text: node.textContent ?? "" }];
  if (["SCRIPT", "STYLE"].includes(node.nodeName)) return [];
  if (node.nodeName === "BR") return [{ text: " " }];
  const href = node instanceof HTMLAnchorElement && node.getAttribute("href");
  if (href && /^https?:\/\//i.test(href)) return [{ text: node.textContent ?? "", href }];
  return [...node.childNodes].flatMap(runsIn);
}

/** Tile providers give their attribution as HTML. It is parsed where nothing runs, and only text and web links are kept. */
function runsOf(attribution: string): Run[] {
  if (LOOKS_LIKE_HTML.test(attribution)) return runsIn(new DOMParser().parseFromString(attribution, "text/html").body);
  return [{ text: attribution, href: attribution.includes("OpenStreetMap") ? OPENSTREETMAP_TERMS : undefined }];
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

import { type ReactNode, useId } from "react";
import { type EffectStyle, effectLegend, toneStyle } from "@/components/catalog/effects";
import type { Basemap } from "@/components/ui/agency";
import { PATTERNS, patternWidth, Swatch } from "@/components/ui/swatch";
import type { Drawing, Tone } from "@/lib/sheets/draw-map";
import { LABEL_SIZE } from "@/lib/sheets/place-labels";
import { scaleBar } from "@/lib/sheets/scale-bar";
import type { Words } from "@/lib/words/messages";
import type { Units } from "@/lib/words/units";
import classes from "./sheet-map.module.css";
import { SheetTiles } from "./sheet-tiles";

const PATTERN_SIDE = 12;

interface SheetMapProps {
  drawing: Drawing;
  /** What it shows, for those who cannot see it. */
  label: string;
  units: Units;
  words: Words;
  /** Leaves out the legend, for a small map beside one that has it. */
  isPlain?: boolean;
  basemap?: Basemap;
}

const tonesIn = ({ shapes }: Drawing): Tone[] => [...new Set(shapes.map(({ tone }) => tone))];

/** A browser prints a pattern as a large picture, so only a map whose tones must be told apart without colour has any. */
const isHatched = (drawing: Drawing): boolean => tonesIn(drawing).length > 1;

function hatching(id: string, { color, pattern, fillOpacity }: EffectStyle): ReactNode {
  if (!pattern) return null;
  return (
    <pattern key={id} id={id} width={PATTERN_SIDE} height={PATTERN_SIDE} patternUnits="userSpaceOnUse">
      <rect width={PATTERN_SIDE} height={PATTERN_SIDE} fill={color} fillOpacity={fillOpacity} />
      <path d={PATTERNS[pattern]} stroke={color} strokeOpacity={0.35} strokeWidth={patternWidth(pattern)} />
    </pattern>
  );
}

function shapesOf(drawing: Drawing, idPrefix: string): ReactNode[] {
  const { shapes, dotRadius } = drawing;
  const hasPatterns = isHatched(drawing);
  return shapes.map(({ tone, kind, path }, index) => {
    const { color, dash, pattern, weight = 1.5, fillOpacity = 0.1 } = toneStyle(tone);
    const fill = pattern && hasPatterns ? { fill: `url(#${idPrefix}${tone})` } : { fill: color, fillOpacity };
    const line = { strokeWidth: Math.min(weight, 1.6), strokeDasharray: dash?.join(" ") };
    const look = { area: { ...line, ...fill }, line, dot: { strokeWidth: 2 * dotRadius } }[kind];
    // biome-ignore lint/suspicious/noArrayIndexKey: a drawing never changes
    return <path key={index} d={path} stroke={color} {...look} />;
  });
}

/** A map as plain SVG with north at the top, which prints sharply and needs no tiles. */
export function SheetMap({ drawing, label, units, words, isPlain, basemap }: SheetMapProps): ReactNode {
  const { frame, backdrop, pins, insets, leaders, labels } = drawing;
  const { width, height } = frame;
  const idPrefix = useId().replace(/\W/g, "");
  const scale = scaleBar(frame, units, words);
  return (
    <div className={classes.sheetMap}>
      <div className={classes.frame}>
        {basemap && <SheetTiles frame={frame} basemap={basemap} />}
        <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label} fontSize={LABEL_SIZE}>
          {isHatched(drawing) && tonesIn(drawing).map((tone) => hatching(idPrefix + tone, toneStyle(tone)))}
          {backdrop && <path d={backdrop} className={classes.backdrop} />}
          {shapesOf(drawing, idPrefix)}
          {insets.map(([x, y, right, bottom]) => (
            <rect key={`${x} ${y}`} x={x} y={y} width={right - x} height={bottom - y} className={classes.inset} />
          ))}
          {leaders && <path d={leaders} className={classes.leaders} />}
          {pins.map(([x, y]) => (
            <circle key={`${x} ${y}`} cx={x} cy={y} r={5} className={classes.pin} />
          ))}
          <g className={classes.labels}>
            {labels.map(({ x, y, text }) => (
              <text key={`${x} ${y}`} x={x} y={y}>
                {text}
              </text>
            ))}
          </g>
          <path d={`M8 ${height - 11}v4h${scale.length}v-4`} className={classes.scale} />
          <text x={11} y={height - 11} className={classes.distance}>
            {scale.text}
          </text>
        </svg>
      </div>
      {!isPlain && <SheetLegend drawings={[drawing]} words={words} />}
    </div>
  );
}

export function SheetLegend({ drawings, words }: { drawings: Drawing[]; words: Words }): ReactNode {
  const drawn = drawings.flatMap(tonesIn).map((tone) => ({ style: toneStyle(tone) }));
  const hasPatterns = drawings.some(isHatched);
  return (
    <p className={classes.legend}>
      {effectLegend(drawn, words).map(({ label, style }) => (
        <span key={label}>
          <Swatch style={hasPatterns ? style : { ...style, pattern: undefined }} />
          {label}
        </span>
      ))}
    </p>
  );
}

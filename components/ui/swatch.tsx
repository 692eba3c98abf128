import type { ReactNode } from "react";

/** The strokes of each pattern on a square of 12 pixels, which repeats. Patterns tell styles apart without colour. */
export const PATTERNS = {
  crosses: "M0 0l12 12M12 0L0 12",
  stripes: "M12 0L0 12M6 0L0 6M12 6l-6 6",
  backstripes: "M0 0l12 12M6 0l6 6M0 6l6 6",
  dots: "M3 3h.1M9 9h.1",
  rows: "M0 3h12M0 9h12",
  columns: "M3 0v12M9 0v12",
};

export const patternWidth = (pattern: keyof typeof PATTERNS): number => (pattern === "dots" ? 2.6 : 0.9);

/** How a zone is drawn. */
export interface LineStyle {
  /** A hex colour: a canvas cannot read CSS variables. */
  color: string;
  /** Dash and gap lengths in pixels. Solid when absent. */
  dash?: number[];
  weight?: number;
  fillOpacity?: number;
  pattern?: keyof typeof PATTERNS;
  /** For ground with several meanings: their fills are laid over each other, and a legend lists each. */
  parts?: LineStyle[];
}

/** A sample of a map style, for legends, lists and badges. */
export function Swatch({ style, line = false }: { style: LineStyle; line?: boolean }): ReactNode {
  const stroke = {
    stroke: style.color,
    strokeWidth: 1.6,
    strokeLinecap: "round" as const,
    strokeDasharray: style.dash?.map((length) => length * 0.7).join(" "),
  };
  return (
    <svg width={14} height={14} viewBox="0 0 14 14" aria-hidden="true" style={{ flex: "none" }}>
      {line ? (
        <path d="M1 7h12" {...stroke} />
      ) : (
        <rect
          x={1}
          y={1}
          width={12}
          height={12}
          rx={3}
          fill={style.color}
          fillOpacity={style.fillOpacity ?? 0.16}
          {...stroke}
        />
      )}
      {!line && style.pattern && (
        <path
          d={PATTERNS[style.pattern]}
          transform="translate(2 2) scale(0.83)"
          stroke={style.color}
          strokeWidth={patternWidth(style.pattern)}
          strokeLinecap="round"
        />
      )}
    </svg>
  );
}

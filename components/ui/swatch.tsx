import type { ReactNode } from "react";

/** How a zone is drawn. */
export interface LineStyle {
  /** A hex colour: a canvas cannot read CSS variables. */
  color: string;
  /** Dash and gap lengths in pixels. Solid when absent. */
  dash?: number[];
  weight?: number;
  fillOpacity?: number;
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
    </svg>
  );
}

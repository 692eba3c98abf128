"use client";

import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";

/** The agency's own logo, or else the children. Its name always stands beside it, so it has no text. */
export function AgencyLogo({ height, children }: { height: number; children?: ReactNode }): ReactNode {
  const { logo } = useAgency();
  if (!logo) return children;
  const style = { minWidth: 0, maxWidth: `min(${5 * height}px, ${0.6 * height}vw)`, objectFit: "contain" } as const;
  // biome-ignore lint/performance/noImgElement: it was made small when it was chosen
  return <img src={logo} alt="" height={height} style={style} />;
}

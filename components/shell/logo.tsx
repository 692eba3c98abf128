import type { ReactNode } from "react";

export function Logo({ size = 26 }: { size?: number }): ReactNode {
  // biome-ignore lint/performance/noImgElement: a small SVG gains nothing from the image optimiser
  return <img src="/icon.svg" alt="" width={size} height={size} style={{ flex: "none" }} />;
}

"use client";

import { useEffect, useState } from "react";

/** Mantine returns the focus when a dialog closes, but not when it is unmounted while open. */
export function useReturnFocus(isOpen = true): void {
  const [opener] = useState(() => (isOpen && typeof document !== "undefined" ? document.activeElement : null));
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus({ preventScroll: true })), [opener]);
}

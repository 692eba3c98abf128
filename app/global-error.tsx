"use client";

import type { ReactNode } from "react";

/** Shown when the root layout itself fails, so it can lean on neither the theme nor the settings. */
export default function GlobalError({ retry }: { retry: () => void }): ReactNode {
  return (
    <html lang="en">
      <body style={{ fontFamily: "system-ui, sans-serif", textAlign: "center", padding: "18vh 16px" }}>
        <title>Zonebook is not available</title>
        <main>
          <h1>Zonebook is not available just now</h1>
          <p>Nothing that was saved or published is affected. The server's log gives the cause.</p>
          <button type="button" onClick={retry}>
            Try again
          </button>
        </main>
      </body>
    </html>
  );
}

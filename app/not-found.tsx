import type { ReactNode } from "react";
import PublicNotFound from "./(public)/not-found";

export default function NotFound(): ReactNode {
  return (
    <main>
      <PublicNotFound />
    </main>
  );
}

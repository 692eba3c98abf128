import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/links";
import { Shell } from "./shell";

export function PublicShell({ signedIn, children }: { signedIn: boolean; children: ReactNode }): ReactNode {
  return (
    <Shell
      destinations={[
        { href: "/", label: "Map", subPages: ["/zones/"] },
        { href: "/history", label: "History" },
        { href: "/developers", label: "Developers" },
      ]}
      corner={
        <LinkButton href={signedIn ? "/admin" : "/sign-in"} variant="default" size="xs" fz="sm">
          {signedIn ? "Manage zones" : "Sign in"}
        </LinkButton>
      }
    >
      {children}
    </Shell>
  );
}

"use client";

import { createContext, type ReactNode, useContext } from "react";
import { type Actor, isViewer } from "@/lib/access/actor";

/** The member of staff who is signed in. Screens use it to explain; the use cases do the permitting. */
const AccountContext = createContext<Actor | null>(null);

export function AccountProvider({ account, children }: { account: Actor; children: ReactNode }): ReactNode {
  return <AccountContext value={account}>{children}</AccountContext>;
}

/** For screens under /admin. */
export function useAccount(): Actor {
  const account = useContext(AccountContext);
  if (!account) throw new Error("useAccount works only under /admin");
  return account;
}

/** False on the public pages too, which share some components with staff. */
export function useIsViewer(): boolean {
  const account = useContext(AccountContext);
  return account !== null && isViewer(account);
}

/** Goes round whatever offers a change. */
export function HiddenFromViewers({ children }: { children: ReactNode }): ReactNode {
  return useIsViewer() ? null : children;
}

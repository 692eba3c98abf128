"use client";

import { NavLink } from "@mantine/core";
import {
  IconBuildingCommunity,
  IconCode,
  IconDatabase,
  IconKey,
  IconMap2,
  IconSend,
  IconUsers,
} from "@tabler/icons-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useAccount } from "@/components/ui/account";
import { reaches } from "@/lib/access/actor";
import classes from "./settings.module.css";

const SECTIONS = [
  { path: "", label: "Agency", Icon: IconBuildingCommunity },
  { path: "/people", label: "People", Icon: IconUsers, forLimited: true },
  { path: "/tokens", label: "API tokens", Icon: IconKey, forLimited: true },
  { path: "/maps", label: "Maps and search", Icon: IconMap2 },
  { path: "/embed", label: "Embed", Icon: IconCode },
  { path: "/notices", label: "Notices", Icon: IconSend, forLimited: true },
  { path: "/data", label: "Data", Icon: IconDatabase },
];

export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  const account = useAccount();
  const current = usePathname();
  if (account.role !== "admin") return children;
  return (
    <div className={classes.frame}>
      <nav aria-label="Settings" className={classes.sections}>
        {SECTIONS.filter(({ forLimited }) => forLimited || reaches(account, null)).map(({ path, label, Icon }) => {
          const href = `/admin/settings${path}`;
          return (
            <NavLink
              key={href}
              component={Link}
              prefetch={false}
              href={href}
              label={label}
              leftSection={<Icon size={17} aria-hidden />}
              aria-current={href === current ? "page" : undefined}
            />
          );
        })}
      </nav>
      <div>{children}</div>
    </div>
  );
}

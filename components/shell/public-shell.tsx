"use client";

import { Button, Menu } from "@mantine/core";
import { IconCheck, IconLanguage } from "@tabler/icons-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { policyPath, TODAY_PATH, zonePath } from "@/components/ui/paths";
import { addressWith } from "@/components/ui/url-state";
import { useWords } from "@/components/ui/words";
import type { Destination } from "./destination";
import { SheetHead } from "./sheet-head";
import { Shell } from "./shell";

interface PublicShellProps {
  signedIn: boolean;
  languages: { tag: string; name: string }[];
  children: ReactNode;
}

/** The page is loaded again, since its frame and its title are in the old language too. */
function switchTo(language: string): void {
  window.location.assign(addressWith({ lang: language }));
}

function LanguageMenu({ languages }: Pick<PublicShellProps, "languages">): ReactNode {
  const { t, language } = useWords();
  const code = language.toUpperCase();
  return (
    <Menu position="bottom-end" width={170}>
      <Menu.Target>
        <Button
          variant="subtle"
          color="gray"
          size="xs"
          fz="sm"
          px={6}
          aria-label={`${t("language.choose")} (${code})`}
          leftSection={<IconLanguage size={17} aria-hidden />}
          styles={{ section: { marginInlineEnd: 4 } }}
        >
          {code}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {languages.map(({ tag, name }) => (
          <Menu.Item
            key={tag}
            lang={tag}
            aria-current={tag === language}
            rightSection={tag === language && <IconCheck size={15} aria-hidden />}
            onClick={() => switchTo(tag)}
          >
            {name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

/** From a zone's or a policy's public page, staff go to its record, with its history and who has heard of it. */
function useStaffEntrance(signedIn: boolean): Destination {
  const { t } = useWords();
  const [, kind, id] = /^\/(rules|zones)\/([\w-]+)$/.exec(usePathname()) ?? [];
  if (!signedIn) return { href: "/sign-in", label: t("shell.signIn") };
  if (!id) return { href: TODAY_PATH, label: t("shell.manage") };
  return { href: kind === "rules" ? policyPath(id) : zonePath(id), label: t("shell.record") };
}

export function PublicShell({ signedIn, languages, children }: PublicShellProps): ReactNode {
  const { t } = useWords();
  const entrance = useStaffEntrance(signedIn);
  return (
    <Shell
      destinations={[
        { href: "/", label: t("shell.map"), holds: ["/zones", "/rules"] },
        { href: "/rulebook", label: t("book.title") },
        { href: "/history", label: t("shell.history") },
        { href: "/developers", label: t("shell.developers") },
      ]}
      corner={<LanguageMenu languages={languages} />}
      action={entrance}
    >
      <SheetHead />
      {children}
    </Shell>
  );
}

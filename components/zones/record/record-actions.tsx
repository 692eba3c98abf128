"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { PanelFooter } from "@/components/ui/map-page";
import { notifyFailed } from "@/components/ui/notify";
import { refreshPage } from "@/components/ui/refresh";
import type { Zone } from "@/lib/geographies/zone";
import { replaceObstacle, retireObstacle } from "../obstacles";
import { RetireDialog } from "../retire-dialog";
import { SplitDialog } from "../split-dialog";
import { useStartVersion } from "../use-start-version";

export function RecordActions({ zone }: { zone: Zone }): ReactNode {
  const account = useAccount();
  const router = useRouter();
  const startVersion = useStartVersion();
  const [doing, setDoing] = useState<"version" | "split" | "retire" | null>(null);
  const close = (): void => setDoing(null);
  const obstacle = replaceObstacle(account, [zone]);

  async function start(): Promise<void> {
    setDoing("version");
    try {
      router.push(await startVersion([zone]));
    } catch (error) {
      notifyFailed(error);
      close();
    }
  }

  return (
    <PanelFooter>
      <ActionButton flex={1} disabledReason={obstacle} loading={doing === "version"} onClick={start}>
        Start a new version
      </ActionButton>
      <ActionButton variant="default" disabledReason={obstacle} onClick={() => setDoing("split")}>
        Split
      </ActionButton>
      <ActionButton
        variant="default"
        disabledReason={retireObstacle(account, [zone])}
        onClick={() => setDoing("retire")}
      >
        Retire
      </ActionButton>
      {doing === "split" && <SplitDialog zone={zone} onClose={close} />}
      {doing === "retire" && <RetireDialog zones={[zone]} onClose={close} onDone={refreshPage} />}
    </PanelFooter>
  );
}

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import classes from "./timeline.module.css";

export function PlanList({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ol className={classes.plans} aria-label={label}>
      {children}
    </ol>
  );
}

interface PlanRowProps {
  title: ReactNode;
  detail?: ReactNode;
  /** It is the one whose page this is. */
  isCurrent?: boolean;
  /** Its buttons. */
  children?: ReactNode;
}

export function PlanRow({ title, detail, isCurrent, children }: PlanRowProps): ReactNode {
  return (
    <li aria-current={isCurrent ? "page" : undefined}>
      <div>
        <Text size="sm" fw={500}>
          {title}
        </Text>
        {detail && <Aside>{detail}</Aside>}
      </div>
      {children}
    </li>
  );
}

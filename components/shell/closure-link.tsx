import { IconBarrierBlock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/links";
import { POLICIES_PATH } from "@/components/ui/paths";

export function ClosureLink(): ReactNode {
  return (
    <LinkButton
      href={`${POLICIES_PATH}/closure`}
      variant="default"
      size="xs"
      fz="sm"
      h={32}
      px={10}
      leftSection={<IconBarrierBlock size={16} />}
    >
      Close an area
    </LinkButton>
  );
}

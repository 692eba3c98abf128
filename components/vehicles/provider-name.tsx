import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { providerPath } from "@/components/ui/paths";
import type { Standing } from "@/lib/vehicles/standings";

/** A provider, with where its vehicles come from and of what time they are. */
export function ProviderName({ provider: { id, name, source, readAt, counts } }: { provider: Standing }): ReactNode {
  const { timeZone } = useAgency();
  const lead = counts ? "As of" : "Last data";
  return (
    <>
      <TextLink href={providerPath(id)} fw={540}>
        {name}
      </TextLink>{" "}
      {source === "sample" && <Badge color="gray">Made-up vehicles</Badge>}
      {readAt !== null && (
        <Aside>
          {lead} {formatDateTime(readAt, timeZone)}
          {source === "file" && ", from a file"}
        </Aside>
      )}
    </>
  );
}

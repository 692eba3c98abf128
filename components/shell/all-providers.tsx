"use client";

import { useDidUpdate } from "@mantine/hooks";
import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useMemo } from "react";
import { AgencyProvider, useAgency } from "@/components/ui/agency";
import { useApi } from "@/components/ui/use-api";
import type { ProviderName } from "@/lib/providers/names";

/** Staff pages know every provider. Other pages know only those that a public policy names. */
export function AllProviders({ rendered, children }: { rendered: ProviderName[]; children: ReactNode }): ReactNode {
  const agency = useAgency();
  const { data = rendered, mutate } = useApi<ProviderName[]>("/api/providers/names", { revalidateOnMount: false });
  useEffect(() => void mutate(rendered, { revalidate: false }), [rendered, mutate]);
  // A layout is not drawn again for the next page, and someone else may have added a provider.
  useDidUpdate(() => void mutate(), [usePathname()]);
  const whole = useMemo(() => ({ ...agency, providers: data }), [agency, data]);
  return <AgencyProvider agency={whole}>{children}</AgencyProvider>;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { ProvidersScreen } from "@/components/providers/providers-screen";
import { can } from "@/lib/access/actor";
import { readProviderLists } from "@/lib/providers/read";

export const metadata: Metadata = { title: "Providers" };

export default async function ProvidersPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  return <ProvidersScreen initial={await readProviderLists(app, actor)} canManage={can(actor, "settings:manage")} />;
}

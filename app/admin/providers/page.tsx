import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { ProvidersScreen } from "@/components/providers/providers-screen";
import { listProviders } from "@/lib/providers/read";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Providers" };

export default async function ProvidersPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  return <ProvidersScreen initial={await listProviders(app, actor)} canManage={managesSettings(actor)} />;
}

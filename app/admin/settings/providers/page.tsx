import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { ProviderSettings } from "@/components/settings/provider-settings";
import { AdminsOnly } from "@/components/shell/admins-only";
import { Page } from "@/components/ui/page";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Providers" };

export default async function ProviderSettingsPage(): Promise<ReactNode> {
  const { actor } = await staffPage();
  if (!managesSettings(actor)) return <AdminsOnly whole />;
  return (
    <Page title="Providers" description="The companies that policies and tokens can name.">
      <ProviderSettings />
    </Page>
  );
}

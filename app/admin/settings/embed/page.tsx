import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { EmbedSettings } from "@/components/settings/embed-settings";
import { AdminsOnly } from "@/components/shell/admins-only";
import { Page } from "@/components/ui/page";
import { offeredLanguages } from "@/lib/settings/languages";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Embed" };

export default async function EmbedSettingsPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (!managesSettings(actor)) return <AdminsOnly whole />;
  return (
    <Page title="Embed" description="Show the public map in your own website. It sets no cookie.">
      <EmbedSettings publicUrl={app.config.publicUrl} languages={offeredLanguages()} />
    </Page>
  );
}

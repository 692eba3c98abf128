import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { Deliveries } from "@/components/providers/deliveries";
import { MailSettings } from "@/components/settings/mail-settings";
import { AdminsOnly } from "@/components/shell/admins-only";
import { TextLink } from "@/components/ui/links";
import { Page } from "@/components/ui/page";
import { can } from "@/lib/access/actor";
import { originOf } from "@/lib/config";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Notices" };

export default async function NoticeSettingsPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (!can(actor, "settings:manage")) return <AdminsOnly />;
  const { mail, publicUrl } = app.config;
  return (
    <Page
      title="Notices"
      description={
        <>
          Each publication is sent to the contacts and webhooks of the{" "}
          <TextLink href="/admin/providers" underline="always">
            providers
          </TextLink>{" "}
          that it concerns.
        </>
      }
    >
      {managesSettings(actor) && (
        <MailSettings from={mail?.from.address ?? null} guessedOrigin={publicUrl ? null : originOf(app.config)} />
      )}
      <Deliveries />
    </Page>
  );
}

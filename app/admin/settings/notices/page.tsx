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
import { mailSignIn } from "@/lib/notices/mail-sign-in";
import { findMailTrouble } from "@/lib/notices/mail-trouble";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Notices" };

export default async function NoticeSettingsPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (!can(actor, "settings:manage")) return <AdminsOnly />;
  const { mail, publicUrl } = app.config;
  const trouble = await findMailTrouble(app.config, app.db.read);
  return (
    <Page
      title="Notices"
      description={
        <>
          Each publication is sent to the contacts and webhooks of the{" "}
          <TextLink href="/admin/providers">providers</TextLink> that it concerns.
        </>
      }
    >
      {managesSettings(actor) && (
        <MailSettings
          mail={mail ? { from: mail.from.address, signIn: mailSignIn(mail), trouble } : null}
          guessedOrigin={publicUrl ? null : originOf(app.config)}
        />
      )}
      <Deliveries />
    </Page>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { DataDownloads } from "@/components/settings/data-downloads";
import { LeaveSample } from "@/components/settings/leave-sample";
import { AdminsOnly } from "@/components/shell/admins-only";
import { Page } from "@/components/ui/page";
import { listPeople } from "@/lib/access/people/person";
import { managesSettings } from "@/lib/settings/update";

export const metadata: Metadata = { title: "Data" };

export default async function DataPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (!managesSettings(actor)) return <AdminsOnly whole />;
  const limited = (await listPeople(app, actor)).filter(
    ({ jurisdictions, status }) => jurisdictions && status !== "disabled",
  );
  return (
    <Page title="Data" description="Take a copy of everything, or of what is public.">
      <LeaveSample limited={limited} />
      <DataDownloads />
    </Page>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { ActivityScreen } from "@/components/activity/activity-screen";
import { AdminsOnly } from "@/components/shell/admins-only";
import { listActors } from "@/lib/access/activity/read";
import { can } from "@/lib/access/actor";

export const metadata: Metadata = { title: "Activity" };

export default async function ActivityPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  return can(actor, "activity:read") ? <ActivityScreen actors={await listActors(app, actor)} /> : <AdminsOnly />;
}

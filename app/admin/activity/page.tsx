import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { ActivityScreen } from "@/components/activity/activity-screen";
import { AdminsOnly } from "@/components/shell/admins-only";
import { can } from "@/lib/access/actor";
import { listActors } from "@/lib/activity/read";

export const metadata: Metadata = { title: "Activity" };

export default async function ActivityPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  return can(actor, "activity:read") ? <ActivityScreen actors={await listActors(app, actor)} /> : <AdminsOnly />;
}

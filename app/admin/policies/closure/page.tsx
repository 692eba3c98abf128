import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { AreaClosure } from "@/components/policies/closure/area-closure";
import { NotForViewers } from "@/components/shell/admins-only";
import { isViewer } from "@/lib/access/actor";
import { offeredModes } from "@/lib/policies/offered-modes";

export const metadata: Metadata = { title: "Close an area" };

export default async function ClosurePage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (isViewer(actor)) return <NotForViewers />;
  return <AreaClosure openedAt={app.now()} modes={await offeredModes(app, actor)} />;
}

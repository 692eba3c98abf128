import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { AreaClosure } from "@/components/policies/closure/area-closure";

export const metadata: Metadata = { title: "Close an area" };

export default async function ClosurePage(): Promise<ReactNode> {
  const { app } = await staffPage();
  return <AreaClosure openedAt={app.now()} />;
}

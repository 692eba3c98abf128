import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { EmergencyClosure } from "@/components/policies/emergency-closure";

export const metadata: Metadata = { title: "Emergency closure" };

export default async function ClosurePage(): Promise<ReactNode> {
  const { app } = await staffPage();
  return <EmergencyClosure openedAt={app.now()} />;
}

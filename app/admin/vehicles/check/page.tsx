import "@mantine/dropzone/styles.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { CheckScreen } from "@/components/positions/check-screen";
import { providersInReach } from "@/lib/positions/scope";

export const metadata: Metadata = { title: "Check a file" };

export default async function CheckPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  return <CheckScreen providers={await providersInReach(app, actor)} />;
}

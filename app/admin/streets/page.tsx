import "@mantine/dropzone/styles.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { StreetsScreen } from "@/components/import/streets/streets-screen";

export const metadata: Metadata = { title: "Streets" };

export default async function StreetsPage(): Promise<ReactNode> {
  await staffPage();
  return <StreetsScreen />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { DraftEditor } from "@/components/editor/draft-editor";

export const metadata: Metadata = { title: "New zone" };

export default async function NewGeographyPage(): Promise<ReactNode> {
  await staffPage();
  return <DraftEditor />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { DraftEditor } from "@/components/editor/draft-editor";
import { NotForViewers } from "@/components/shell/admins-only";
import { isViewer } from "@/lib/access/actor";

export const metadata: Metadata = { title: "New zone" };

export default async function NewGeographyPage(): Promise<ReactNode> {
  const { actor } = await staffPage();
  if (isViewer(actor)) return <NotForViewers />;
  return <DraftEditor />;
}

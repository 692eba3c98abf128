import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { staffPage } from "@/app/_routing/session";
import { PolicyEditor } from "@/components/policies/form/policy-editor";
import { NotForViewers } from "@/components/shell/admins-only";
import { policyPath } from "@/components/ui/paths";
import { isViewer } from "@/lib/access/actor";
import { offeredModes } from "@/lib/policies/offered-modes";
import { readRecord } from "../read-record";

export const metadata: Metadata = { title: "Edit a rule" };

export default async function EditPolicyPage({ params }: IdProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  if (record.policy.rules.length === 0 || (record.stage === "published" && !record.takesNewVersion))
    redirect(policyPath(record.id));
  const { app, actor } = await staffPage();
  if (isViewer(actor)) return <NotForViewers />;
  return <PolicyEditor key={record.id} source={record} modes={await offeredModes(app, actor)} />;
}

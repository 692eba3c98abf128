import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { PolicyEditor } from "@/components/policies/form/policy-editor";
import { policyPath } from "@/components/ui/paths";
import { type PolicyPageProps, readRecord } from "../read-record";

export const metadata: Metadata = { title: "Edit a policy" };

export default async function EditPolicyPage({ params }: PolicyPageProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  if (record.policy.rules.length === 0 || (record.stage === "published" && !record.takesNewVersion))
    redirect(policyPath(record.id));
  return <PolicyEditor key={record.id} source={record} />;
}

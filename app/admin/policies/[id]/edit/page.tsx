import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { policyPath } from "@/components/ui/paths";
import { RuleForm } from "../../rule-form";
import { readRecord } from "../read-record";

export const metadata: Metadata = { title: "Edit a rule" };

export default async function EditPolicyPage({ params }: IdProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  if (record.policy.rules.length === 0 || (record.stage === "published" && !record.takesNewVersion))
    redirect(policyPath(record.id));
  return <RuleForm key={record.id} source={record} />;
}

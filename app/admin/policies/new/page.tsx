import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { PolicyEditor } from "@/components/policies/form/policy-editor";
import { policyPath } from "@/components/ui/paths";
import { readRecord } from "../[id]/read-record";

export const metadata: Metadata = { title: "New policy" };

interface NewPolicyPageProps {
  /** `copy` is the id of a policy to duplicate. */
  searchParams: Promise<{ copy?: string | string[] }>;
}

export default async function NewPolicyPage({ searchParams }: NewPolicyPageProps): Promise<ReactNode> {
  const { copy } = await searchParams;
  if (!copy) return <PolicyEditor />;
  const original = await readRecord(String(copy));
  // An ending has no rule of its own to duplicate.
  if (original.isEnding || original.policy.rules.length === 0) redirect(policyPath(original.id));
  return <PolicyEditor key={original.id} original={original} />;
}

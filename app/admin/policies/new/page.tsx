import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { policyPath } from "@/components/ui/paths";
import { readRecord } from "../[id]/read-record";
import { RuleForm } from "../rule-form";

export const metadata: Metadata = { title: "New rule" };

interface NewPolicyPageProps {
  /** `copy` is the id of a policy to duplicate, and `with` lists the drafts that were written just before. */
  searchParams: Promise<{ copy?: string | string[]; with?: string | string[] }>;
}

export default async function NewPolicyPage({ searchParams }: NewPolicyPageProps): Promise<ReactNode> {
  const { copy, with: earlier } = await searchParams;
  if (!copy) return <RuleForm key={String(earlier)} />;
  const original = await readRecord(String(copy));
  // An ending has no rule of its own to duplicate.
  if (original.isEnding || original.policy.rules.length === 0) redirect(policyPath(original.id));
  return <RuleForm key={original.id} original={original} />;
}

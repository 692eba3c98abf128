import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { PolicyEditor } from "@/components/policies/form/policy-editor";
import { NotForViewers } from "@/components/shell/admins-only";
import { policyPath } from "@/components/ui/paths";
import { isViewer } from "@/lib/access/actor";
import { offeredModes } from "@/lib/policies/offered-modes";
import { readRecord } from "../[id]/read-record";

export const metadata: Metadata = { title: "New rule" };

interface NewPolicyPageProps {
  /** `copy` is the id of a policy to duplicate, and `with` lists the drafts that were written just before. */
  searchParams: Promise<{ copy?: string | string[]; with?: string | string[] }>;
}

export default async function NewPolicyPage({ searchParams }: NewPolicyPageProps): Promise<ReactNode> {
  const { copy, with: earlier } = await searchParams;
  const { app, actor } = await staffPage();
  if (isViewer(actor)) return <NotForViewers />;
  const modes = await offeredModes(app, actor);
  if (!copy) return <PolicyEditor key={String(earlier)} modes={modes} />;
  const original = await readRecord(String(copy));
  // An ending has no rule of its own to duplicate.
  if (original.isEnding || original.policy.rules.length === 0) redirect(policyPath(original.id));
  return <PolicyEditor key={original.id} original={original} modes={modes} />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { WaitingPolicies } from "@/components/policies/waiting-policies";
import { ReviewQueue } from "@/components/review/review-queue";
import { listPolicies } from "@/lib/policies/read";

export const metadata: Metadata = { title: "Review" };

export default async function ReviewPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const waiting = (await listPolicies(app, actor)).filter(({ stage }) => stage === "review");
  return <ReviewQueue>{waiting.length > 0 && <WaitingPolicies entries={waiting} now={app.now()} />}</ReviewQueue>;
}

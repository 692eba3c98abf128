import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { PolicyReview } from "@/components/review/policy-review";
import { ReviewQueue } from "@/components/review/review-queue";
import { listRequests } from "@/lib/changes/requests";
import { describeDrafts, readPolicyDetails } from "@/lib/policies/read";

export const metadata: Metadata = { title: "Review" };

export default async function ReviewPage({
  searchParams,
}: {
  searchParams: Promise<{ policy?: string }>;
}): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  const { policy: openId } = await searchParams;
  const waiting = (await describeDrafts(app, actor)).filter(({ stage }) => stage === "review").reverse();
  const open = waiting.find(({ id }) => id === openId);
  if (open) return <PolicyReview key={open.id} record={await readPolicyDetails(app, actor, open.id)} />;
  const changes = (await listRequests(app, actor)).filter(({ stage }) => stage === "review");
  return <ReviewQueue changes={changes} policies={waiting} now={app.now()} />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffReader } from "@/app/_routing/session";
import { PublishedDecision } from "@/components/changes/published-decision";
import { WaitingDecision } from "@/components/changes/waiting-decision";
import { isUnpublished } from "@/lib/proposals/listed-proposal";
import { readProposal } from "@/lib/proposals/read";

const readDecision = staffReader(readProposal);

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readDecision((await params).id)).title) };
}

export default async function DecisionPage({ params }: IdProps): Promise<ReactNode> {
  const proposal = await readDecision((await params).id);
  const Decision = isUnpublished(proposal) ? WaitingDecision : PublishedDecision;
  return <Decision key={proposal.id} proposal={proposal} />;
}

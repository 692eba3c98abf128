import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { orNotFound } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { readerWords } from "@/app/_routing/reader";
import { PolicyPage } from "@/components/policies/public/policy-page";
import { publishedHash } from "@/lib/ledger/published-hash";
import { sentencesOf } from "@/lib/policies/overview";
import { readPublicPolicy } from "@/lib/policies/read";
import { runningApp } from "@/lib/running-app";

interface Props {
  params: Promise<{ id: string }>;
}

const readPolicy = cache(async (id: string) => orNotFound(readPublicPolicy(await runningApp(), id)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { name, description } = (await readPolicy((await params).id)).policy;
  return { title: await titleOf(name), description };
}

export default async function PublicPolicyPage({ params }: Props): Promise<ReactNode> {
  const record = await readPolicy((await params).id);
  const { id, isEnding, sentences } = record;
  const app = await runningApp();
  const translated = isEnding ? undefined : (await sentencesOf(app, [id], await readerWords()))[id];
  const hash = await publishedHash(app, "policy", id);
  return <PolicyPage key={id} record={record} sentences={translated ?? sentences} hash={hash} />;
}

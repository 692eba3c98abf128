import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { chosenDate, type Query } from "@/app/_routing/chosen-date";
import { orNotFound } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { readerWords } from "@/app/_routing/reader";
import { RulePage } from "@/components/public/rule-page";
import { publishedHash } from "@/lib/ledger/published-hash";
import { readPublicPolicy } from "@/lib/policies/read";
import { type PublicRule, readRule } from "@/lib/public/read-rule";
import { runningApp } from "@/lib/running-app";

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<Query>;
}

const readOnce = cache(async (id: string, at: number | undefined, isWhole: boolean) =>
  orNotFound(readRule(await runningApp(), id, await readerWords(), { at, isWhole })),
);

async function ruleOf({ params, searchParams }: Props): Promise<PublicRule> {
  const query = await searchParams;
  return readOnce((await params).id, (await chosenDate(query)) ?? undefined, query.versions === "all");
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  const { name, sentences } = (await ruleOf(props)).present;
  return { title: await titleOf(name), description: sentences.join(" ") };
}

export default async function PublicRulePage(props: Props): Promise<ReactNode> {
  const rule = await ruleOf(props);
  const app = await runningApp();
  const record = await readPublicPolicy(app, (await props.params).id);
  return <RulePage key={record.id} rule={rule} record={record} hash={await publishedHash(app, "policy", record.id)} />;
}

import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { orNotFound } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { readerWords } from "@/app/_routing/reader";
import { DecidedPage } from "@/components/consultation/decided-page";
import { SharedPage } from "@/components/consultation/shared-page";
import { originOf } from "@/lib/config";
import { readShared } from "@/lib/consultation/read-shared";
import { runningApp } from "@/lib/running-app";

interface Props {
  params: Promise<{ link: string }>;
}

const read = cache(async (link: string) => orNotFound(readShared(await runningApp(), link, await readerWords())));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { title, state } = await read((await params).link);
  const { t } = await readerWords();
  return {
    title: await titleOf(state === "proposed" ? t("proposed.title", { title }) : title),
    robots: { index: false },
  };
}

export default async function ProposedPage({ params }: Props): Promise<ReactNode> {
  const { link } = await params;
  const proposal = await read(link);
  const url = `${originOf((await runningApp()).config)}/proposed/${link}`;
  if (proposal.state === "proposed") return <SharedPage proposal={proposal} url={url} />;
  return <DecidedPage proposal={proposal} url={url} />;
}

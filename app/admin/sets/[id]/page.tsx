import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { type IdProps, orNotFound } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffPage } from "@/app/_routing/session";
import { SetScreen } from "@/components/zones/sets/set-screen";
import { readSetDetails } from "@/lib/policies/read-sets";

const readSet = cache(async (id: string) => {
  const { app, actor } = await staffPage();
  return orNotFound(readSetDetails(app, actor, id));
});

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readSet((await params).id)).name) };
}

export default async function SetPage({ params }: IdProps): Promise<ReactNode> {
  const set = await readSet((await params).id);
  return <SetScreen key={set.id} set={set} />;
}

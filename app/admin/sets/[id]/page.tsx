import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffReader } from "@/app/_routing/session";
import { SetScreen } from "@/components/zones/sets/set-screen";
import { readSetDetails } from "@/lib/policies/read-sets";

const readSet = staffReader(readSetDetails);

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readSet((await params).id)).name) };
}

export default async function SetPage({ params }: IdProps): Promise<ReactNode> {
  const set = await readSet((await params).id);
  return <SetScreen key={set.id} set={set} />;
}

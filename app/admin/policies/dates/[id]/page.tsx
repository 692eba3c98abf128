import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffReader } from "@/app/_routing/session";
import { DatesRecord } from "@/components/policies/dates/dates-record";
import { readListedDates } from "@/lib/policies/named-dates";

const readDates = staffReader(readListedDates);

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readDates((await params).id)).name) };
}

export default async function OneNamedDatesPage({ params }: IdProps): Promise<ReactNode> {
  const dates = await readDates((await params).id);
  return <DatesRecord key={dates.id} dates={dates} />;
}

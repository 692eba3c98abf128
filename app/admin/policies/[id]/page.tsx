import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { PolicyRecordPage } from "@/components/policies/record/policy-record";
import { readRecord } from "./read-record";

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readRecord((await params).id)).policy.name) };
}

export default async function PolicyPage({ params }: IdProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  return <PolicyRecordPage key={record.id} record={record} />;
}

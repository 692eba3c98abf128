import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { IdProps } from "@/app/_routing/or-not-found";
import { titleOf } from "@/app/_routing/page-title";
import { staffPage } from "@/app/_routing/session";
import { PolicyRecordPage } from "@/components/policies/record/policy-record";
import { citationsOf } from "@/lib/documents/citation";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { readRecord } from "./read-record";

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  return { title: await titleOf((await readRecord((await params).id)).policy.name) };
}

export default async function PolicyPage({ params }: IdProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  const { app } = await staffPage();
  const published = record.isEnding ? undefined : (await currentPolicyCatalog(app)).get(record.id);
  const citations = published ? await citationsOf(app, published) : [];
  return <PolicyRecordPage key={record.id} record={record} citations={citations} />;
}

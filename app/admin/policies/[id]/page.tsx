import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PolicyRecordPage } from "@/components/policies/record/policy-record";
import { type PolicyPageProps, readRecord } from "./read-record";

export async function generateMetadata({ params }: PolicyPageProps): Promise<Metadata> {
  return { title: (await readRecord((await params).id)).policy.name };
}

export default async function PolicyPage({ params }: PolicyPageProps): Promise<ReactNode> {
  const record = await readRecord((await params).id);
  return <PolicyRecordPage key={record.id} record={record} />;
}

import { cache } from "react";
import { orNotFound } from "@/app/_routing/or-not-found";
import { staffPage } from "@/app/_routing/session";
import { type PolicyRecord, readPolicyRecord } from "@/lib/policies/read";

export interface PolicyPageProps {
  params: Promise<{ id: string }>;
}

export const readRecord = cache(async (id: string): Promise<PolicyRecord> => {
  const { app, actor } = await staffPage();
  return orNotFound(readPolicyRecord(app, actor, id));
});

import { cache } from "react";
import { orNotFound } from "@/app/_routing/or-not-found";
import { staffPage } from "@/app/_routing/session";
import { type PolicyDetails, readPolicyDetails } from "@/lib/policies/read";

export const readRecord = cache(async (id: string): Promise<PolicyDetails> => {
  const { app, actor } = await staffPage();
  return orNotFound(readPolicyDetails(app, actor, id));
});

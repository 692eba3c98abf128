import { staffReader } from "@/app/_routing/session";
import { readPolicyDetails } from "@/lib/policies/read";

export const readRecord = staffReader(readPolicyDetails);

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PolicyList } from "@/components/policies/policy-list";

export const metadata: Metadata = { title: "Rules" };

export default function PoliciesPage(): ReactNode {
  return <PolicyList />;
}

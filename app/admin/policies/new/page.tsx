import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PolicyEditor } from "@/components/policies/form/policy-editor";

export const metadata: Metadata = { title: "New policy" };

export default function NewPolicyPage(): ReactNode {
  return <PolicyEditor />;
}

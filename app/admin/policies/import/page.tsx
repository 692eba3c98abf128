import "@mantine/dropzone/styles.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PolicyImport } from "@/components/policies/policy-import";

export const metadata: Metadata = { title: "Import policies" };

export default function PolicyImportPage(): ReactNode {
  return <PolicyImport />;
}

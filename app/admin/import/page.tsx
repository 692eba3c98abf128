import "@mantine/dropzone/styles.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportScreen } from "@/components/import/import-screen";

export const metadata: Metadata = { title: "Import" };

export default function ImportPage(): ReactNode {
  return <ImportScreen />;
}

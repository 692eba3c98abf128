import type { Metadata } from "next";
import type { ReactNode } from "react";
import { JurisdictionsScreen } from "@/components/jurisdictions/jurisdictions-screen";

export const metadata: Metadata = { title: "Jurisdictions" };

export default function JurisdictionsPage(): ReactNode {
  return <JurisdictionsScreen />;
}

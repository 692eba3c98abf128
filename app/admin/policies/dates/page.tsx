import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DatesScreen } from "@/components/policies/dates/dates-screen";

export const metadata: Metadata = { title: "Named dates" };

export default function NamedDatesPage(): ReactNode {
  return <DatesScreen />;
}

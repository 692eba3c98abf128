import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ReviewQueue } from "@/components/review/review-queue";

export const metadata: Metadata = { title: "Review" };

export default function ReviewPage(): ReactNode {
  return <ReviewQueue />;
}

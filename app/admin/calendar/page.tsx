import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CalendarScreen } from "@/components/calendar/calendar-screen";
import { runningApp } from "@/lib/running-app";

export const metadata: Metadata = { title: "Calendar" };

export default async function CalendarPage(): Promise<ReactNode> {
  return <CalendarScreen openedAt={(await runningApp()).now()} />;
}

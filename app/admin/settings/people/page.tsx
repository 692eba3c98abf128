import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { PeopleScreen } from "@/components/people/people-screen";
import { AdminsOnly } from "@/components/shell/admins-only";
import { can } from "@/lib/access/actor";

export const metadata: Metadata = { title: "People" };

export default async function PeoplePage(): Promise<ReactNode> {
  const { actor } = await staffPage();
  return can(actor, "people:read") ? <PeopleScreen /> : <AdminsOnly />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { AdminsOnly } from "@/components/shell/admins-only";
import { TokensScreen } from "@/components/tokens/tokens-screen";
import { can } from "@/lib/access/actor";

export const metadata: Metadata = { title: "API tokens" };

export default async function TokensPage(): Promise<ReactNode> {
  const { actor } = await staffPage();
  return can(actor, "tokens:manage") ? <TokensScreen /> : <AdminsOnly />;
}

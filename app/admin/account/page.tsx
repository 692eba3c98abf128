import type { Metadata } from "next";
import type { ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { AccountScreen } from "@/components/people/account-screen";
import { readOwnAccount } from "@/lib/access/people/person";
import { readMailChoices } from "@/lib/notices/mail-choices";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  return <AccountScreen person={await readOwnAccount(app, actor)} mail={await readMailChoices(app, actor)} />;
}

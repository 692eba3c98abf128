import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Query } from "@/app/_routing/chosen-date";
import { NoticePage } from "@/components/providers/notice-page";
import { DeadEnd } from "@/components/shell/dead-end";
import { LinkButton } from "@/components/ui/links";
import { openNotice } from "@/lib/notices/by-link";
import { isRefusal } from "@/lib/refusal";
import { runningApp } from "@/lib/running-app";

export const metadata: Metadata = { title: "Notice", robots: { index: false } };

export default async function Notice({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const { token } = await searchParams;
  const notice = await openNotice(await runningApp(), token).catch((error) =>
    isRefusal(error) && error.code === "not_found" ? undefined : Promise.reject(error),
  );
  if (notice) return <NoticePage opened={notice} token={String(token)} />;
  return (
    <DeadEnd title="This link does not work" actions={<LinkButton href="/history">See what has changed</LinkButton>}>
      Check that you have all of it, or ask the agency to send the notice again.
    </DeadEnd>
  );
}

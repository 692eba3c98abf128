import { redirect } from "next/navigation";
import { staffPage } from "@/app/_routing/session";
import { CHANGES_PATH, proposalPath } from "@/components/ui/paths";
import { uuidSchema } from "@/lib/mds/values";
import { listProposals, proposalsAbout } from "@/lib/proposals/list";

interface Props {
  searchParams: Promise<{ zone?: string; policy?: string; change?: string }>;
}

/** Bookmarks and mails from earlier releases lead here, with the id of a draft or of a request. */
export default async function ReviewPage({ searchParams }: Props): Promise<never> {
  const { app, actor } = await staffPage();
  const { zone, policy, change } = await searchParams;
  const draftId = uuidSchema.safeParse(zone ?? policy).data;
  const [found] = draftId
    ? await proposalsAbout(app, actor, [draftId])
    : (await listProposals(app, actor, { view: "waiting" })).proposals.filter(({ id }) => id === change);
  redirect(found ? proposalPath(found.id) : `${CHANGES_PATH}?view=waiting`);
}

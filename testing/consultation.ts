import { shareProposal } from "@/lib/consultation/share";
import { planner } from "./zones";

/** Shares a proposal, and gives its link's path and last part. */
export async function share(app, id, actor = planner) {
  const path = new URL((await shareProposal(app, actor, id)).url).pathname;
  return { path, link: path.split("/").at(-1) };
}

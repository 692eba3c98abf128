import { staffRoute } from "@/app/_routing/screen-route";
import { answerComment, deleteComment } from "@/lib/consultation/comments";

export const PATCH = staffRoute(async ({ app, actor, params, body }) =>
  answerComment(app, actor, params.id, await body()),
);

export const DELETE = staffRoute(({ app, actor, params }) => deleteComment(app, actor, params.id));

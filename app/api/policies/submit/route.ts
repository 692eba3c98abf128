import { staffRoute } from "@/app/_routing/screen-route";
import { submitForReview } from "@/lib/adapters/review";

export const POST = staffRoute(async ({ app, actor, body }) => submitForReview(app, actor, "policy", await body()));

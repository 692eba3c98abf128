import { replyRoute } from "@/app/_routing/reply-route";

export const POST = replyRoute(false);

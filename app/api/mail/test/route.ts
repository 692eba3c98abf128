import { staffRoute } from "@/app/_routing/screen-route";
import { sendTestMail } from "@/lib/notices/mail-now";

export const POST = staffRoute(({ app, actor }) => sendTestMail(app, actor));

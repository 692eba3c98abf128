import { readBytes } from "@/app/_routing/body";
import { staffRoute } from "@/app/_routing/screen-route";
import { removeLogo, setLogo } from "@/lib/settings/logo";

export const PUT = staffRoute(({ app, actor, request }) => setLogo(app, actor, (limit) => readBytes(request, limit)));

export const DELETE = staffRoute(({ app, actor }) => removeLogo(app, actor));

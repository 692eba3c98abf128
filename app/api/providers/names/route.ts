import { staffRoute } from "@/app/_routing/screen-route";
import { providerNames } from "@/lib/providers/names";

export const GET = staffRoute(({ app }) => providerNames(app));

import { mdsRoute } from "@/app/_routing/mds-route";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute();

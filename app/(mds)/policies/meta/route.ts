import { mdsRoute } from "@/app/_routing/mds-route";
import { metadataList } from "@/app/_routing/metadata-routes";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(metadataList("policy"), "unauthorized");

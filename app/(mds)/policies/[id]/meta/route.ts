import { mdsRoute } from "@/app/_routing/mds-route";
import { metadataItem } from "@/app/_routing/metadata-routes";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(metadataItem("policy"), "unauthorized");

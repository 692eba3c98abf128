export { feedPreflight as OPTIONS, feedRoute as GET } from "@/app/_routing/feed-route";

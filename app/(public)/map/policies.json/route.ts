export { feedRoute as GET } from "@/app/_routing/feed-route";

// Bookmarks from the first release lead here.
export { default, metadata } from "@/app/admin/import/page";

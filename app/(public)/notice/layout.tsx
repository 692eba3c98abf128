export { InEnglish as default } from "@/components/ui/words";

import { isAboutRules, sweep } from "@/testing/malformed-sweep";

sweep(isAboutRules);

import { isAboutRules, sweep } from "@/testing/malformed-sweep";

sweep((pattern) => !isAboutRules(pattern));

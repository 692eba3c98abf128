// Jobs and commands run from dist/, so it must match the source under test.
export { buildServer as setup } from "../scripts/build-steps.js";

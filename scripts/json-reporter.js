import { JsonReporter } from "vitest/node";

/** Vitest fails a run for an error that no test caught, but its own JSON report leaves that error out. */
export default class WholeJsonReporter extends JsonReporter {
  /** @type {string[]} */
  #unhandledErrors = [];

  /**
   * @override
   * @param {readonly import("vitest/node").TestModule[]} modules
   * @param {readonly import("vitest").SerializedError[]} errors
   * @returns {Promise<void>}
   */
  onTestRunEnd(modules, errors = []) {
    this.#unhandledErrors = errors.map((error) => `${error.VITEST_TEST_PATH ?? ""}\n${error.stack ?? error.message}`);
    return super.onTestRunEnd(modules);
  }

  /**
   * @override
   * @param {string} report
   * @returns {Promise<void>}
   */
  writeReport(report) {
    return super.writeReport(JSON.stringify({ ...JSON.parse(report), unhandledErrors: this.#unhandledErrors }));
  }
}

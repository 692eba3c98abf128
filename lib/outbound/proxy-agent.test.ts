import { expect, test } from "vitest";
import { proxyAgentFor } from "./proxy-agent";

const PROXIES = { httpProxy: "http://plain.test:3128", httpsProxy: "http://secure.test:3128" };

test.each([
  ["https://id.example.gov", "", "secure.test"],
  ["http://id.example.gov", "", "plain.test"],
  ["https://id.example.gov", "localhost, .example.gov", undefined],
  ["https://id.example.gov", "EXAMPLE.gov", undefined],
  ["https://id.example.gov", "id.example.gov:443", undefined],
  ["https://id.example.gov", "*", undefined],
  ["https://id.example.gov", "id.example.gov:8443", "secure.test"],
  ["https://id.badexample.gov", "example.gov", "secure.test"],
])("%s with NO_PROXY=%s goes through %s", (service, noProxy, host) => {
  expect(proxyAgentFor({ ...PROXIES, noProxy }, service)?.proxy.hostname).toBe(host);
});

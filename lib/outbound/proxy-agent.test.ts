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
  ["https://id.example.gov", "localhost,*", undefined],
  ["https://id.example.gov", " * ", undefined],
  ["https://id.example.gov", "*.*,localhost", undefined],
  ["https://id.example.gov", "*.example.gov", undefined],
  ["http://id.example.gov", "other.gov example.gov:80", undefined],
  ["https://[2001:db8::1]:8443", "[2001:db8::1]", undefined],
  ["https://id.example.gov", "*.other.gov", "secure.test"],
  ["https://id.example.gov", "id.example.gov:8443", "secure.test"],
  ["https://id.badexample.gov", "example.gov", "secure.test"],
])("%s with NO_PROXY=%s goes through %s", async (service, noProxy, host) => {
  expect((await proxyAgentFor({ ...PROXIES, noProxy }, service))?.proxy.hostname).toBe(host);
});

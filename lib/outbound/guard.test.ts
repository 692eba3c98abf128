import { expect, test } from "vitest";
import { webAddressSchema, withoutKeys } from "./address";
import { isAllowEntry, mayConnect } from "./guard";

const words = (text: string): string[] => text.trim().split(/\s+/);

test.each(words("8.8.8.8 172.32.0.1 100.128.0.1 2606:4700::1111 ::ffff:8.8.8.8 64:ff9b::808:808"))(
  "%s is public",
  (address) => expect(mayConnect("example.org", address, [])).toBe(true),
);

test.each(
  words(`127.0.0.1 127.9.9.9 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 192.0.2.1 224.0.0.1
    255.255.255.255 240.0.0.1 :: ::1 fe80::1 fe80::1%eth0 fd00::1 fec0::1 ff02::1 ::ffff:127.0.0.1 ::ffff:a01:203
    ::7f00:1 64:ff9b::a01:203 64:ff9b:1::1 2002:7f00:1:: 2001::1 2001:db8::1 2130706433 nonsense`),
)("%s is refused", (address) => expect(mayConnect("example.org", address, [])).toBe(false));

test("a listed host, address or subnet is allowed, and nothing beside it", () => {
  const allowed = ["GIS.city.internal", "10.1.0.0/16", "192.168.1.5", "fd00::/64"];
  expect(mayConnect("gis.city.internal.", "10.9.9.9", allowed)).toBe(true);
  expect(mayConnect("other.gis.city.internal", "10.9.9.9", allowed)).toBe(false);
  const verdicts = words("10.1.255.1 ::ffff:10.1.0.1 192.168.1.5 fd00::9 10.2.0.1 192.168.1.6 fd00:0:0:1::9").map(
    (address) => mayConnect("example.org", address, allowed),
  );
  expect(verdicts).toEqual([true, true, true, true, false, false, false]);
});

test("the list takes hosts, addresses and subnets only", () => {
  expect(words("localhost gis.city.gov 10.0.0.1 10.0.0.0/8 ::1 fd00::/8").every(isAllowEntry)).toBe(true);
  const wrong = `* 10.0.0.0/33 10.0.0 https://gis.city.gov 10.0.0.0/ gis: gis:0 gis:65536 gis:http gis:80:80 :80 [gis]:80
    import=gis =gis imports= imports=webhooks=gis imports:gis imports=gis/path`;
  expect(words(wrong).filter(isAllowEntry)).toEqual([]);
});

test.each([
  ["gis.internal", "10.1.2.3", "imports:443 imports:6443 webhooks:443 webhooks:6443"],
  ["gis.internal:6443", "10.1.2.3", "imports:6443 webhooks:6443"],
  ["imports=gis.internal", "10.1.2.3", "imports:443 imports:6443"],
  ["Imports=GIS.internal:6443", "10.1.2.3", "imports:6443"],
  ["imports=gis.internal:6443 webhooks=gis.internal:443", "10.1.2.3", "imports:6443 webhooks:443"],
  ["webhooks=10.0.0.0/8:443", "10.1.2.3", "webhooks:443"],
  ["imports=10.1.2.4:443 feeds=10.1.2.3", "10.1.2.3", ""],
  ["imports=[fd00::1]:443", "fd00::1", "imports:443"],
  ["imports=[fd00::1]", "fd00::1", "imports:443 imports:6443"],
  ["fd00::/64:443", "fd00::1", "imports:443 webhooks:443"],
  ["fd00::1:443", "fd00::1", ""],
  ["imports=fd00::1:443", "fd00::1:443", "imports:443 imports:6443"],
])("%s opens %s to: %s", (list, address, expected) => {
  const calls = ["imports", "webhooks"].flatMap((purpose) => [443, 6443].map((port) => ({ purpose, port })));
  const opened = calls.filter((call) => mayConnect("gis.internal", address, words(list), call));
  expect(words(list).every(isAllowEntry)).toBe(true);
  expect(opened.map(({ purpose, port }) => `${purpose}:${port}`).join(" ")).toBe(expected);
});

test("an address is shown without what may be a key", () => {
  expect(withoutKeys("https://me:word@example.org/hooks/0123456789abcdefghijklmn?key=1")).toBe(
    "https://example.org/hooks/…?…",
  );
});

test("only a web address on one line is taken", () => {
  expect(webAddressSchema.parse(" https://example.org/a ")).toBe("https://example.org/a");
  for (const text of ["example.org", "ftp://example.org", "https://example.org/a\nb"]) {
    expect(webAddressSchema.safeParse(text).success).toBe(false);
  }
});

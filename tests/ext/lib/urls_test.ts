import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { groupText } from "../../../ext/lib/perl/pattern.ts";
import { urlTarget } from "../../../ext/lib/urls.ts";

function urlsIn(text) {
  return [...urlTarget({}).pattern.matches(text)].map((match) => groupText(text, match, 0));
}

describe("the URL pattern", () => {
  it("takes a URL whole", () => {
    const urls = [
      "https://user:pw@a.org:8080/~b/c.d;e?f=1&g[]=%20+h,i#j",
      "http://[::1]:80/",
      "https://en.wikipedia.org/wiki/Rust_(language)",
      "https://a.org/O'Brien/日本語/cafe\u0301",
      "http://a.test/?ids=[1,2]&page=3",
      "http://a.test/?f[a][b]=[[1,2],[3]]&q={a:{b:1}}&v=^1.2",
      "http://a.test/f(g(x))",
      "ssh://me@a.test/b.git",
      "HTTP://A.ORG",
      "file:///etc/passwd",
      "mailto:a@b.org",
      "www.a.org/x",
    ];
    assert.deepEqual(urlsIn(urls.join(" ")), urls);
  });

  it("leaves out what surrounds it", () => {
    const frames = [
      "X.",
      "(X)",
      "[a](X),",
      "<X>",
      '"X"',
      "['X','b']",
      "X?!",
      "`X`",
      "[X]",
      "{X}",
      "[X][1]",
      "见X。",
    ];
    for (const frame of frames) {
      assert.deepEqual(urlsIn(frame.replace("X", "http://a.org/b")), ["http://a.org/b"], frame);
    }
    assert.deepEqual(urlsIn("awww.nice http:// www. mailto:"), []);
  });

  it("is not too slow on a long line full of near misses", () => {
    for (
      const unit of ["http://.", "http://(", "www.", "http://a'", "http://a[", "http://a[[]", ":"]
    ) {
      assert.equal(urlsIn(`${unit.repeat(1000)} ftp://end`).at(-1), "ftp://end", unit);
    }
  });
});

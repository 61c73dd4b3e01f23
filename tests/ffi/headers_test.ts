// Has the C compilers confirm every number and signature in ffi/, by static assertions.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { CURSOR_SHAPES } from "../../ffi/cursor_font.ts";
import { SYSCALL_TABLES } from "../../ffi/syscalls.ts";
import { run, spawn } from "../support/mod.ts";

const HERE = import.meta.dirname;

const LETTERS = {
  void: "V",
  f64: "D",
  u32: "U",
  i32: "I",
  ...Object.fromEntries(["pointer", "buffer", "function"].map((type) => [type, "P"])),
  ...Object.fromEntries(["i64", "u64", "isize", "usize"].map((type) => [type, "L"])),
  ...Object.fromEntries(["i8", "u8", "i16", "u16", "bool"].map((type) => [type, "S"])),
};

const importMap = JSON.stringify({
  imports: {
    [import.meta.resolve("../../ffi/library.ts")]: import.meta.resolve("./declarations.ts"),
  },
});
const { constants, structs, functions } = JSON.parse(
  await run([
    ...[Deno.execPath(), "run", "-A", "--no-config"],
    `--import-map=data:application/json,${encodeURIComponent(importMap)}`,
    `${HERE}/declarations.ts`,
  ]),
);

const includes = (await run(["pkg-config", "--cflags-only-I", "xft", "harfbuzz", "gdk-pixbuf-2.0"]))
  .trim().split(" ").concat("-I/usr/include").map((flag) => flag.replace("-I", "-idirafter"));

/** The claims that the compiler finds false, and whatever else it reports as an error. */
async function refuted(compiler, language, claims) {
  const source = claims.map((claim) => `static_assert(${claim}, ${JSON.stringify(claim)});`);
  const headers = [`${HERE}/headers.h`, ...language === "c++" ? [`${HERE}/signatures.h`] : []];
  // Only libc's headers differ by architecture, and a cross compiler finds its own first.
  await using compiling = spawn([
    ...[compiler, "-fsyntax-only", "-w", ...includes],
    ...headers.flatMap((header) => ["-include", header]),
    ...["-x", language, "-"],
  ], { input: source.join("\n") });
  const { status, stderr } = await compiling.result();
  return status === 0 ? [] : stderr.match(/error: .*/g) ?? [stderr];
}

function layoutClaims([name, { sizeof, ...fields }]) {
  const offsets = Object.entries(fields).map(([field, at]) =>
    `offsetof(${name}, ${field}) == ${at}`
  );
  return [`sizeof(${name}) == ${sizeof}`, ...offsets];
}

function signatureClaim({ name, parameters, result }) {
  return `agrees(${name}, '${LETTERS[result]}', "${
    parameters.map((type) => LETTERS[type]).join("")
  }")`;
}

describe("ffi/", () => {
  for (const architecture of ["x86_64", "aarch64"]) {
    it(`has the constants and struct layouts of the C headers on ${architecture}`, async () => {
      assert.ok(constants.length > 100 && structs.length > 30);
      const claims = [
        ...constants.map(([name, value]) => `(${name}) == ${value}`),
        ...CURSOR_SHAPES.map((name, index) => `XC_${name} == ${2 * index}`),
        ...structs.flatMap(layoutClaims),
        `AUDIT_ARCH_${architecture.toUpperCase()} == ${SYSCALL_TABLES[architecture].audit}`,
        ...SYSCALL_TABLES[architecture].calls.trim().split(/\s+/)
          .map((call) => `SYS_${call.replace("=", " == ")}`),
      ];
      const control = "offsetof(XEvent, type) == 1";
      const errors = await refuted(`${architecture}-linux-gnu-gcc`, "c", [...claims, control]);
      assert.deepEqual(errors, [`error: static assertion failed: "${control}"`]);
    });
  }

  it("declares each function with the parameters and result of its prototype", async () => {
    assert.ok(functions.length > 200);
    const control = signatureClaim({ name: "malloc", parameters: ["i32"], result: "pointer" });
    const errors = await refuted("g++", "c++", [...functions.map(signatureClaim), control]);
    assert.deepEqual(errors, [`error: static assertion failed: ${control}`]);
  });
});

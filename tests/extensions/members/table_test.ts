import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as X from "../../../ffi/xlib_constants.ts";
import { Client } from "../../../src/extensions/api/client.ts";
import { X_CONSTANTS } from "../../../src/extensions/api/constants.ts";
import { typeDeclarations } from "../../../src/extensions/catalog/embedded_texts.ts";
import { HOOK_SCOPES } from "../../../src/extensions/trust/hook_scopes.ts";
import { MEMBERS } from "../../../src/extensions/members/mod.ts";
import { API_PAGE, apiPage, declarationsIn } from "../../../tools/api_page.ts";

const declarations = Object.values(typeDeclarations()).flatMap(declarationsIn);
const membersOf = (names: RegExp) =>
  declarations.filter(({ name }) => names.test(name)).flatMap(({ members }) => members);
const scopesByName = (members: ReturnType<typeof membersOf>, prefix = "") =>
  Object.fromEntries(members.map(({ name, scopes }) => [prefix + name, scopes]));

describe("the scope table", () => {
  it("has every hook of the types, with the scopes that they document", () => {
    assert.deepEqual(HOOK_SCOPES, scopesByName(membersOf(/^HookListeners$/)));
  });

  it("has every member of the types, with the scopes that they document, and no other", () => {
    const documented = {
      ...scopesByName(membersOf(/^Terminal(?!Hooks)\w+$/)),
      ...scopesByName(membersOf(/^Overlay$/), "overlay."),
      ...scopesByName(membersOf(/^Popup(Entries)?$/), "popup."),
      ...scopesByName(membersOf(/^Package$/).filter(({ scopes }) => scopes), "dxvt."),
    };
    const enforced = Object.entries(MEMBERS)
      .filter(([name]) => !/^(hooks|rendition|pw|rows|keys|settings|store|perl)\./.test(name))
      .map(([name, { scopes }]) => [name, scopes]);
    assert.deepEqual(Object.fromEntries(enforced), documented);
  });
});

describe("the package", () => {
  const facts = { name: "a", argv: [], LIBDIR: "", RESNAME: "", RESCLASS: "", RXVTNAME: "" };
  const dxvt =
    new Client({ call() {}, after: () => () => {}, describe: String }, MEMBERS, facts).package;

  it("has just what the types declare", () => {
    const constants = declarations.find(({ name }) => name === "ConstantName")!.source;
    const declared = membersOf(/^(Package|Renditions)$/).map(({ name }) => name);
    const present = [];
    for (const name in dxvt) present.push(name);
    assert.deepEqual(present.sort(), [...declared, ...constants.match(/(?<=")\w+(?=")/g)!].sort());
  });

  it("gives X's constants the values that were checked against its headers", () => {
    const shared = Object.keys(X_CONSTANTS).filter((name) => name in X);
    assert.ok(shared.length > 40);
    for (const name of shared) assert.equal(dxvt[name], X[name], name);
  });

  it("works out palette renditions and reads their descriptions", () => {
    const red = dxvt.SET_COLOR(dxvt.DEFAULT_RSTYLE | dxvt.RS_Bold, 3, 257);
    assert.deepEqual([dxvt.GET_BASEFG(red), dxvt.GET_BASEBG(red), red & dxvt.RS_Bold], [
      3,
      257,
      dxvt.RS_Bold,
    ]);
    assert.deepEqual([dxvt.GET_BASEFG(dxvt.DEFAULT_RSTYLE), dxvt.GET_BASEBG(dxvt.DEFAULT_RSTYLE)], [
      0,
      1,
    ]);
    assert.deepEqual(dxvt.rend2mask("Uline -Bold fg3 odd", dxvt.RS_Bold), [
      dxvt.RS_Uline,
      3,
      undefined,
      ["odd"],
    ]);
  });
});

describe("the API reference", () => {
  it("has every exported type", () => {
    const exported = Object.values(typeDeclarations()).join("").match(
      /(?<=^export (interface|type) )\w+/gm,
    );
    assert.deepEqual(declarations.map(({ name }) => name), exported);
  });

  it("is up to date: deno run -A tools/api_page.ts", () => {
    const squeeze = (text: string) => text.replace(/\s+/g, "");
    assert.equal(squeeze(Deno.readTextFileSync(API_PAGE)), squeeze(apiPage()));
  });
});

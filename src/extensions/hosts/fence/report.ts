// What the fence holds on this kernel, in words, for `doctor` and `ext info`.

import type { ScopeSet } from "../../trust/scopes.ts";
import { LandlockSince } from "./landlock.ts";
import type { Kernel } from "./mod.ts";
import { folderAround, grantedPaths, linkedPaths, reachOf, type Runtime } from "./reach.ts";

/** One part of the fence. */
export interface FencePart {
  readonly name: string;
  readonly text: string;
  readonly missing: boolean;
}

/** What each half of the fence does on `kernel`, or what is lost without it. */
export function describeKernel({ landlock, seccomp }: Kernel): FencePart[] {
  const holds = [
    "files",
    ...landlock >= LandlockSince.ports ? ["TCP ports"] : [],
    ...landlock >= LandlockSince.signals ? ["signals"] : [],
  ];
  return [{
    name: "Landlock",
    text: landlock > 0
      ? `in force (version ${landlock}), for ${holds.join(", ")}`
      : "missing, so the kernel guards no files; it takes Linux 5.13, with landlock in lsm=",
    missing: landlock === 0,
  }, {
    name: "seccomp",
    text: seccomp
      ? "in force, for sockets, programs, signals, tracing, ttys"
      : "missing, so the kernel guards no sockets or programs; it takes CONFIG_SECCOMP_FILTER",
    missing: !seccomp,
  }];
}

/** Where the fence around these scopes is wider than they are. */
export function describeSlack(scopes: ScopeSet, runtime: Runtime): string[] {
  const paths = (runtime.widens ?? []).flatMap((name) =>
    grantedPaths(scopes, name).filter((path) => folderAround(path) !== path)
      .map((path) =>
        `the kernel lets it ${name} all of ${folderAround(path)}, as ${path} is no folder`
      )
  );
  const links = (["read", "write"] as const).flatMap((name) => {
    const [first, ...more] = linkedPaths(scopes, name, runtime);
    const others = more.length > 0 ? ` and ${more.length} more` : "";
    return first
      ? `the kernel lets it ${name} ${first}${others}, where links in its folders lead`
      : [];
  });
  const { network, ports, localSockets } = reachOf("", scopes, runtime, {});
  const anyHost = network && scopes.permission("net") !== true;
  const atPorts = ports === true ? "" : `, at TCP ports ${[...new Set(ports)].join(", ")}`;
  return [
    ...new Set(paths),
    ...links,
    ...anyHost ? [`the kernel lets it reach any host${atPorts}`] : [],
    ...localSockets ? ["the kernel lets it reach any Unix socket, the X server's included"] : [],
  ];
}

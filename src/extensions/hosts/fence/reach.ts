// What a grant lets a host's process reach, in the kernel's terms.

import { canAccess, F_OK } from "../../../../ffi/libc.ts";
import { isWithin, type ScopeSet } from "../../trust/scopes.ts";
import { linkTargets } from "./links.ts";

/** What a language needs of the fence, whatever the grant. */
export interface Runtime {
  /** The files and folders that it reads: its library, and perhaps the extension's code. */
  readonly files: readonly string[];
  /** The names of the files in /proc/self that it reads. */
  readonly procFiles?: readonly string[];
  /** Whether it may fork. Its children stay behind the fence, and in its process group. */
  readonly forks?: boolean;
  /**
   * The scopes whose paths it checks itself too. Landlock knows a file and not its name, so the rule
   * for one that is yet to be made, or may be replaced, then goes on the folder above. Otherwise the
   * rule is exact: see {@link makeMissing}.
   */
  readonly widens?: readonly ("read" | "write")[];
  /** Set if nothing in it checks hosts. With less than all of `net` it then connects to none. */
  readonly connectsOutside?: boolean;
}

/** All that a process may reach. A folder stands for everything beneath it. */
export interface Reach {
  readonly execute: readonly string[];
  readonly read: readonly string[];
  readonly list: readonly string[];
  readonly write: readonly string[];
  readonly procFiles: readonly string[];
  /** Whether it may watch files for changes. */
  readonly watches: boolean;
  readonly network: boolean;
  /** The TCP ports, or true for all. The kernel cannot tell one host from another. */
  readonly ports: true | readonly number[];
  /** Whether it may connect to Unix sockets. The kernel cannot tell those apart either. */
  readonly localSockets: boolean;
  /** Whether it may list the network's interfaces. */
  readonly interfaces: boolean;
  readonly forks: boolean;
}

type Environment = Readonly<Record<string, string>>;

const words = (text: string): string[] => text.trim().split(/\s+/);

const LIBRARIES = words("/lib /lib64 /usr/lib /usr/lib64 /usr/local/lib /nix/store /gnu/store");
const BASICS = words(`
  /etc/ld.so.cache /etc/localtime /etc/timezone /usr/share/zoneinfo /etc/locale.alias
  /usr/share/locale /dev/zero /dev/random /dev/urandom /sys/devices/system/cpu/online`);
const FOR_NET = words(`
  /etc/hosts /etc/resolv.conf /etc/nsswitch.conf /etc/host.conf /etc/gai.conf /etc/services
  /etc/protocols /etc/ssl/certs /etc/ssl/openssl.cnf /etc/pki/tls/certs /etc/pki/ca-trust
  /etc/ca-certificates /usr/share/ca-certificates /usr/local/share/ca-certificates
  /run/systemd/resolve /run/resolvconf /run/NetworkManager/resolv.conf`);
const FOR_SYS = words(`
  /proc/cpuinfo /proc/loadavg /proc/meminfo /proc/stat /proc/uptime /proc/version
  /proc/sys/kernel/osrelease /proc/sys/kernel/hostname /sys/devices/system/cpu /etc/os-release
  /etc/passwd /etc/group /etc/nsswitch.conf`);
/** Reading these would give away what is typed into other terminals, and more than files. */
const NOT_FILES = ["dev", "proc", "sys"];

const DNS_PORT = 53;
const LOCALE_VARIABLE = /^(LANG|LANGUAGE|LC_[A-Z]+|LOCPATH|TZ|TZDIR|LD_LIBRARY_PATH)$/;
const PROXY_VARIABLE = /^(https?|all)_proxy$/i;
const CERTIFICATE_VARIABLES = words("DENO_CERT NODE_EXTRA_CA_CERTS SSL_CERT_FILE SSL_CERT_DIR");
const NETWORK_VARIABLES = [
  ...CERTIFICATE_VARIABLES,
  ...words("DENO_TLS_CA_STORE NO_PROXY no_proxy"),
];

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/")) || "/";
}

/** `path` if it is a folder, or else the nearest folder above it. */
export function folderAround(path: string): string {
  if (path === "/" || canAccess(`${path}/.`, F_OK)) return path;
  return folderAround(parentOf(canAccess(path, F_OK) ? Deno.realPathSync(path) : path));
}

/** The paths of a scope. */
export function grantedPaths(scopes: ScopeSet, name: "read" | "write"): string[] {
  const held = scopes.permission(name);
  return held === true ? ["/"] : held || [];
}

/** The rules that let the links in a scope's folders be followed, if the runtime checks paths. */
export function linkedPaths(scopes: ScopeSet, name: "read" | "write", runtime: Runtime): string[] {
  const { widens } = runtime;
  if (!widens) return [];
  const writable = grantedPaths(scopes, "write")
    .concat(name === "read" ? linkedPaths(scopes, "write", runtime) : []);
  const isFiles = (path: string): boolean => !NOT_FILES.includes(path.split("/")[1]);
  const paths = grantedPaths(scopes, name).flatMap((granted) =>
    linkTargets(granted, writable).filter(isFiles).map((target) => {
      const folder = folderAround(target);
      return widens.includes(name) && !isWithin(Deno.realPathSync(granted), folder)
        ? folder
        : target;
    })
  );
  return [...new Set(paths)];
}

/** Makes each missing path of a `write` scope an empty file, so that a rule can be tied to it. */
export function makeMissing(scopes: ScopeSet): void {
  for (const path of grantedPaths(scopes, "write")) {
    if (canAccess(path, F_OK)) continue;
    try {
      Deno.mkdirSync(parentOf(path), { recursive: true });
      Deno.writeFileSync(path, new Uint8Array(), { createNew: true, mode: 0o600 });
    } catch {
      // Then the extension could not have made it either, and learns so when it tries.
    }
  }
}

function portsOf(hosts: boolean | string[], env: Environment): Reach["ports"] {
  if (typeof hosts === "boolean") return hosts || [];
  const proxies = Object.keys(env).filter((name) => PROXY_VARIABLE.test(name) && env[name]);
  const ports = [...hosts, ...proxies.map((name) => env[name])]
    .map((address) => Number(/:(\d+)\/?$/.exec(address)?.[1]));
  return ports.some(Number.isNaN) || [...ports, DNS_PORT];
}

/** The part of `env` that a host may hold: what is granted, and what its runtime goes by. */
export function fencedEnvironment(scopes: ScopeSet, env: Environment): Record<string, string> {
  const network = scopes.permission("net") !== false;
  return Object.fromEntries(
    Object.entries(env).filter(([name]) =>
      scopes.has(`env=${name}`) || LOCALE_VARIABLE.test(name) ||
      network && (PROXY_VARIABLE.test(name) || NETWORK_VARIABLES.includes(name))
    ),
  );
}

/** What the executable at `program` may reach with `scopes`. */
export function reachOf(
  program: string,
  scopes: ScopeSet,
  runtime: Runtime,
  env: Environment,
): Reach {
  const [read, write] = (["read", "write"] as const).map((name) =>
    grantedPaths(scopes, name).map((path) =>
      runtime.widens?.includes(name) ? folderAround(path) : path
    ).concat(linkedPaths(scopes, name, runtime))
  );
  const everything = (): string[] =>
    Array.from(Deno.readDirSync("/"), ({ name }) => name)
      .filter((name) => !NOT_FILES.includes(name)).map((name) => `/${name}`);
  const named = (variables: readonly string[]): string[] =>
    variables.flatMap((name) => env[name]?.split(":") ?? []).filter((path) => path.startsWith("/"));
  const hosts = scopes.permission("net");
  const network = runtime.connectsOutside ? hosts === true : hosts !== false;
  return {
    execute: [program, ...LIBRARIES, ...named(["LD_LIBRARY_PATH"])],
    read: [
      ...BASICS,
      ...named(["TZ", "TZDIR", "LOCPATH"]),
      ...runtime.files,
      ...read.flatMap((path) => path === "/" ? everything() : path),
      ...hosts ? [...FOR_NET, ...named(CERTIFICATE_VARIABLES)] : [],
      // It is replaced whenever the network changes.
      ...hosts && runtime.widens?.includes("read") ? [folderAround("/etc/resolv.conf")] : [],
      ...scopes.has("sys") ? FOR_SYS : [],
    ],
    list: read.filter((path) => path === "/"),
    write,
    procFiles: runtime.procFiles ?? [],
    watches: read.length > 0,
    network,
    ports: portsOf(hosts, env),
    // What Deno asks for such a socket: all of `net`, and to read and write its path.
    localSockets: hosts === true && read.length > 0 &&
      (runtime.widens ? write.length > 0 : write.includes("/")),
    interfaces: network || scopes.has("sys"),
    forks: runtime.forks ?? false,
  };
}

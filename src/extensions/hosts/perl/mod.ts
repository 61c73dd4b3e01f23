// The Perl host: the system's perl, one process for each terminal. The fence is all that confines it.

import { libc } from "../../../../ffi/libc.ts";
import { libcFence, MFD_CLOEXEC } from "../../../../ffi/libc_fence.ts";
import { cString } from "../../../../ffi/memory.ts";
import { SYS } from "../../../../ffi/syscalls.ts";
import { findProgram } from "../../../system/spawn.ts";
import { perlFiles } from "../../catalog/embedded_texts.ts";
import { shapesFor } from "../../members/mod.ts";
import { isWithin, normalizePath, scopeProblem, type ScopeSet } from "../../trust/scopes.ts";
import { thisKernel } from "../fence/mod.ts";
import { fencedEnvironment, type Runtime } from "../fence/reach.ts";
import { Starter } from "../fence/starter.ts";
import { Host, hostPipe } from "../host.ts";
import type { Line, LineRequest, PerlSource } from "../line.ts";
import { PerlFd, perlSetup } from "./setup.ts";

type Environment = Readonly<Record<string, string>>;

/** Where modules are kept, besides the folders of libraries that every host may read. */
const MODULE_FOLDERS = ["share/perl", "share/perl5", "lib/perl5", "lib64/perl5"];

/** It is the system's perl that urxvt's extensions were written for, not one of a version manager. */
function findPerl({ PATH = "/usr/bin" }: Environment): string {
  const first = PATH.split(":").includes("/usr/bin") ? "/usr/bin:" : "";
  try {
    return Deno.realPathSync(
      findProgram({ program: "perl", env: { PATH: first + PATH }, cwd: "/" }),
    );
  } catch {
    throw new Error("it is in Perl, and there is no perl in PATH; install the package perl");
  }
}

/** The user's own folders of modules. One that holds HOME would give away more than modules. */
function libraryOf({ PERL5LIB = "", HOME = "/" }: Environment): string[] {
  return PERL5LIB.split(":").filter((folder) =>
    folder.startsWith("/") && !isWithin(HOME, normalizePath(folder))
  );
}

/** What the fence has to leave open for the perl at `path`. */
function runtimeOf(path: string, scopes: ScopeSet, env: Environment): Runtime {
  const prefixes = ["/usr", "/usr/local", path.replace(/\/[^/]+\/[^/]+$/, "")];
  return {
    files: [
      "/etc/perl",
      ...prefixes.flatMap((prefix) => MODULE_FOLDERS.map((folder) => `${prefix}/${folder}`)),
      ...libraryOf(env),
    ],
    forks: scopes.permission("run") !== false,
    connectsOutside: true,
  };
}

/** The program: our packages, as an entry of @INC that serves them from memory, and their start. */
function program(): string {
  const modules = Object.entries(perlFiles()).filter(([name]) => name.endsWith(".pm"));
  return [
    "my %source = (",
    ...modules.map(([name, text]) => `'${name}' => <<'END',\n#line 1 "/dxvt/${name}"\n${text}END`),
    ");",
    "unshift @INC, sub { $source{$_[1]} ? \\delete $source{$_[1]} : () };",
    `require Dxvt::Host; Dxvt::Host::serve(${PerlFd.from}, ${PerlFd.to});`,
  ].join("\n");
}

function fileInMemory(text: string): number {
  const bytes = new TextEncoder().encode(text);
  const fd = libcFence.memfd_create(cString("perl"), MFD_CLOEXEC);
  if (Number(libcFence.pwrite(fd, bytes, BigInt(bytes.length), 0n)) === bytes.length) return fd;
  libc.close(fd);
  throw new Error("cannot hand Perl its program");
}

/** Starts a process for one terminal, and opens the line to it. */
export function openPerlLine(request: LineRequest, source: PerlSource): Line {
  const { loop, env, name, scopes } = request;
  const { landlock, seccomp } = thisKernel();
  if (!(landlock > 0 && seccomp) && !scopes.has("run")) {
    throw new Error(
      "this kernel cannot confine Perl (see dxvt doctor), " +
        `so it runs only if it may do anything: dxvt ext grant ${name} run`,
    );
  }
  const perl = findPerl(env);
  using ours = new DisposableStack();
  using theirs = new DisposableStack();
  const [[to, input], [from, output]] = (["to", "from"] as const)
    .map((direction) => hostPipe(direction, ours, theirs));
  const starter = ours.use(
    new Starter(loop.root, scopes, request.childEnv ?? (() => env), {
      "dxvt:connect": (host, port) => {
        const scope = `net=${host.includes(":") ? `[${host}]` : host}:${port}`;
        const problem = scopeProblem(scope);
        if (problem) throw new Error(problem);
        scopes.require(`connecting to ${host}`, [scope]);
        return [perl, "-e", perlFiles()["connect.pl"], "--", `${SYS.sendmsg}`, host, port];
      },
    }),
  );
  const stdin = fileInMemory(program());
  for (const fd of [stdin, starter.hostEnd]) theirs.defer(() => libc.close(fd));
  const host = new Host(
    loop,
    {
      program: perl,
      argv: ["perl", ...libraryOf(env).map((folder) => `-I${folder}`), "-", name],
      // The terminal has warned of a locale that is not installed.
      env: { ...fencedEnvironment(scopes, env), PERL_BADLANG: "0" },
      cwd: "/",
      scopes,
      runtime: runtimeOf(perl, scopes, env),
    },
    stdin,
    input,
    output,
    starter.hostEnd,
  );
  const owned = ours.move();
  return {
    host,
    from,
    to,
    setup: { ...perlSetup(source, scopes, shapesFor(scopes)), cwd: request.cwd },
    mayBlock: scopes.permission("run") !== false || scopes.permission("net") !== false,
    [Symbol.dispose]: () => owned.dispose(),
  };
}

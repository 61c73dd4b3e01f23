// The fence's seccomp half: which system calls a process may make. Any other fails.

import * as libc from "../../../../ffi/libc.ts";
import * as c from "../../../../ffi/libc_fence.ts";
import { AF_UNIX, SOCK_STREAM } from "../../../../ffi/libc_socket.ts";
import { SYS } from "../../../../ffi/syscalls.ts";
import type { Rule, Test } from "./bpf.ts";
import type { Reach } from "./reach.ts";

/** These touch only the process itself and what it has open, or look at files. */
const HARMLESS = `
  read write readv writev pread64 pwrite64 preadv pwritev lseek close close_range dup dup2 dup3 pipe
  pipe2 sendfile splice copy_file_range fadvise64 fsync fdatasync ftruncate fallocate flock
  getdents64 stat lstat fstat newfstatat statx statfs fstatfs access faccessat faccessat2 readlink
  readlinkat getcwd chdir fchdir umask
  mmap munmap mremap mprotect madvise mincore msync brk membarrier pkey_alloc pkey_free
  pkey_mprotect futex set_robust_list set_tid_address rseq arch_prctl sched_yield sched_getaffinity
  sched_getparam sched_getscheduler getcpu getpriority exit exit_group wait4 waitid restart_syscall
  rt_sigaction rt_sigprocmask rt_sigreturn rt_sigpending rt_sigsuspend rt_sigtimedwait sigaltstack
  pause alarm setitimer getitimer nanosleep clock_nanosleep clock_gettime clock_getres gettimeofday
  time times timerfd_create timerfd_settime poll ppoll select pselect6 epoll_create1 epoll_ctl
  epoll_wait epoll_pwait eventfd2 signalfd4
  getpid getppid gettid getpgrp getuid geteuid getgid getegid getresuid getresgid getgroups
  getrlimit getrusage getrandom uname sysinfo
  recvfrom recvmsg recvmmsg shutdown getsockname getpeername getsockopt setsockopt`;

const WATCHING = "inotify_init1 inotify_add_watch inotify_rm_watch";

/** Landlock says where, but not for a file's mode, owner and times. */
const WRITING = `
  mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2 link linkat symlink symlinkat
  truncate chmod fchmod fchmodat chown fchown lchown fchownat utime utimes utimensat`;

const CONNECTING = "connect bind listen accept accept4";

/** Not those that choose who gets a signal, nor leases, which hold up other processes. */
const FCNTLS = [
  ...[c.F_DUPFD, libc.F_DUPFD_CLOEXEC, libc.F_GETFD, libc.F_SETFD, libc.F_GETFL, libc.F_SETFL],
  ...[c.F_GETLK, c.F_SETLK, c.F_SETLKW],
];
/** None of these changes a terminal, or types into it. */
const IOCTLS = [libc.FIONREAD, c.FIONBIO, c.FIOCLEX, c.FIONCLEX, c.TCGETS, c.TIOCGWINSZ];

const SOCKET_TYPE = 0xf;
const FORK_FLAGS = c.SIGCHLD | c.CLONE_CHILD_SETTID | c.CLONE_CHILD_CLEARTID;

const always = (calls: string): Rule[] => calls.trim().split(/\s+/).map((call) => [call]);
const is = (argument: number, value: Test["value"], mask?: number): Test => ({
  argument,
  value,
  mask,
});
const oneOf = (call: string, argument: number, values: readonly Test["value"][]): Rule[] =>
  values.map((value) => [call, is(argument, value)]);

/** Before its third version, Landlock lets a file be emptied by opening it to read. */
function opening(call: string, flags: number): Rule[] {
  const tests = [[0, c.O_TRUNC], [libc.O_WRONLY, 3], [libc.O_RDWR, 3]];
  return tests.map(([value, mask]) => [call, is(flags, value, mask)]);
}

/** Only TCP and UDP: Landlock's rules for ports hold for no other protocol. */
function internetSockets(): Rule[] {
  return [c.AF_INET, c.AF_INET6].flatMap((family) =>
    [[SOCK_STREAM, c.IPPROTO_TCP], [c.SOCK_DGRAM, c.IPPROTO_UDP]].flatMap(([type, protocol]) =>
      [0, protocol].map((
        each,
      ): Rule => ["socket", is(0, family), is(1, type, SOCKET_TYPE), is(2, each)])
    )
  );
}

/** Whether the kernel takes filters. If it does, it gets as far as looking for this one. */
export function hasSeccomp(): boolean {
  c.libcFence.syscall(BigInt(SYS.seccomp), BigInt(c.SECCOMP_SET_MODE_FILTER), 0n, 0n, 0n);
  return libc.errno() === c.EFAULT;
}

/**
 * The calls that `reach` takes. The one `execve` that starts the host carries `password` in two
 * spare arguments, and the host never learns it. `signalsScoped` says that Landlock keeps signals
 * within the fence.
 */
export function allowedCalls(reach: Reach, password: Uint32Array, signalsScoped: boolean): Rule[] {
  const when = (condition: boolean, rules: Rule[]): Rule[] => condition ? rules : [];
  const hasPassword = Array.from(password, (value, i): Test => ({
    argument: 3 + (i >> 1),
    value,
    high: i % 2 === 1,
  }));
  return [
    ...always(HARMLESS),
    ...opening("open", 1),
    ...opening("openat", 2),
    ...oneOf("fcntl", 1, FCNTLS),
    ...oneOf("ioctl", 1, IOCTLS),
    ...oneOf("prctl", 0, [c.PR_SET_NAME, c.PR_GET_NAME]),
    ...oneOf("prlimit64", 0, [0]),
    ...oneOf("kill", 0, ["own pid"]),
    ...oneOf("tgkill", 0, ["own pid"]),
    ["execve", ...hasPassword],
    ["clone", is(0, c.CLONE_THREAD, c.CLONE_THREAD)],
    // Such a pair cannot be pointed at another address, as a pair for datagrams can.
    ["socketpair", is(0, AF_UNIX), is(1, SOCK_STREAM, SOCKET_TYPE)],
    // This flag connects, and Landlock does not see it.
    ["sendto", is(3, 0, c.MSG_FASTOPEN)],
    ["sendmsg", is(2, 0, c.MSG_FASTOPEN)],
    ["sendmmsg", is(3, 0, c.MSG_FASTOPEN)],
    ...when(reach.watches, always(WATCHING)),
    ...when(reach.write.length > 0, always(WRITING)),
    ...when(reach.network, [...always(CONNECTING), ...internetSockets()]),
    ...when(reach.localSockets, [["socket", is(0, AF_UNIX)]]),
    ...when(reach.interfaces, [["socket", is(0, c.AF_NETLINK), is(2, c.NETLINK_ROUTE)], ["bind"]]),
    ...when(reach.forks, [["fork"], ["clone", is(0, 0, ~FORK_FLAGS)]]),
    ...when(reach.forks && signalsScoped, always("kill tgkill")),
  ];
}

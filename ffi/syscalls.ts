// The numbers of the system calls that the fence names. arm64 lacks some of the older ones.

/** Each architecture's `AUDIT_ARCH_` value, and its calls as `name=number`. */
export const SYSCALL_TABLES = {
  x86_64: {
    audit: 0xc000003e,
    calls: `
      read=0 write=1 readv=19 writev=20 pread64=17 pwrite64=18 preadv=295 pwritev=296 lseek=8
      close=3 close_range=436 dup=32 dup2=33 dup3=292 pipe=22 pipe2=293 sendfile=40 splice=275
      copy_file_range=326 fadvise64=221 fsync=74 fdatasync=75 ftruncate=77 fallocate=285 flock=73
      getdents64=217 open=2 openat=257 stat=4 lstat=6 fstat=5 newfstatat=262 statx=332 statfs=137
      fstatfs=138 access=21 faccessat=269 faccessat2=439 readlink=89 readlinkat=267 getcwd=79
      chdir=80 fchdir=81 umask=95 mmap=9 munmap=11 mremap=25 mprotect=10 madvise=28 mincore=27
      msync=26 brk=12 membarrier=324 pkey_alloc=330 pkey_free=331 pkey_mprotect=329 futex=202
      set_robust_list=273 set_tid_address=218 rseq=334 arch_prctl=158 sched_yield=24
      sched_getaffinity=204 sched_getparam=143 sched_getscheduler=145 getcpu=309 getpriority=140
      exit=60 exit_group=231 wait4=61 waitid=247 restart_syscall=219 rt_sigaction=13
      rt_sigprocmask=14 rt_sigreturn=15 rt_sigpending=127 rt_sigsuspend=130 rt_sigtimedwait=128
      sigaltstack=131 pause=34 alarm=37 setitimer=38 getitimer=36 nanosleep=35 clock_nanosleep=230
      clock_gettime=228 clock_getres=229 gettimeofday=96 time=201 times=100 timerfd_create=283
      timerfd_settime=286 poll=7 ppoll=271 select=23 pselect6=270 epoll_create1=291 epoll_ctl=233
      epoll_wait=232 epoll_pwait=281 eventfd2=290 getpid=39 getppid=110 gettid=186 getpgrp=111
      getuid=102 geteuid=107 getgid=104 getegid=108 getresuid=118 getresgid=120 getgroups=115
      getrlimit=97 getrusage=98 getrandom=318 uname=63 sysinfo=99 recvfrom=45 recvmsg=47
      recvmmsg=299 shutdown=48 getsockname=51 getpeername=52 getsockopt=55 setsockopt=54 sendto=44
      sendmsg=46 sendmmsg=307 socket=41 socketpair=53 connect=42 bind=49 listen=50 accept=43
      accept4=288 inotify_init1=294 inotify_add_watch=254 inotify_rm_watch=255 mkdir=83
      mkdirat=258 rmdir=84 unlink=87 unlinkat=263 rename=82 renameat=264 renameat2=316 link=86
      linkat=265 symlink=88 symlinkat=266 truncate=76 chmod=90 fchmod=91 fchmodat=268 chown=92
      fchown=93 lchown=94 fchownat=260 utime=132 utimes=235 utimensat=280 clone=56 clone3=435
      fork=57 execve=59 kill=62 tgkill=234 prlimit64=302 prctl=157 fcntl=72 ioctl=16 setsid=112
      capset=126 seccomp=317 landlock_create_ruleset=444 landlock_add_rule=445
      landlock_restrict_self=446 signalfd4=289`,
  },
  aarch64: {
    audit: 0xc00000b7,
    calls: `
      read=63 write=64 readv=65 writev=66 pread64=67 pwrite64=68 preadv=69 pwritev=70 lseek=62
      close=57 close_range=436 dup=23 dup3=24 pipe2=59 sendfile=71 splice=76 copy_file_range=285
      fadvise64=223 fsync=82 fdatasync=83 ftruncate=46 fallocate=47 flock=32 getdents64=61
      openat=56 fstat=80 newfstatat=79 statx=291 statfs=43 fstatfs=44 faccessat=48 faccessat2=439
      readlinkat=78 getcwd=17 chdir=49 fchdir=50 umask=166 mmap=222 munmap=215 mremap=216
      mprotect=226 madvise=233 mincore=232 msync=227 brk=214 membarrier=283 pkey_alloc=289
      pkey_free=290 pkey_mprotect=288 futex=98 set_robust_list=99 set_tid_address=96 rseq=293
      sched_yield=124 sched_getaffinity=123 sched_getparam=121 sched_getscheduler=120 getcpu=168
      getpriority=141 exit=93 exit_group=94 wait4=260 waitid=95 restart_syscall=128
      rt_sigaction=134 rt_sigprocmask=135 rt_sigreturn=139 rt_sigpending=136 rt_sigsuspend=133
      rt_sigtimedwait=137 sigaltstack=132 setitimer=103 getitimer=102 nanosleep=101
      clock_nanosleep=115 clock_gettime=113 clock_getres=114 gettimeofday=169 times=153
      timerfd_create=85 timerfd_settime=86 ppoll=73 pselect6=72 epoll_create1=20 epoll_ctl=21
      epoll_pwait=22 eventfd2=19 getpid=172 getppid=173 gettid=178 getuid=174 geteuid=175
      getgid=176 getegid=177 getresuid=148 getresgid=150 getgroups=158 getrlimit=163 getrusage=165
      getrandom=278 uname=160 sysinfo=179 recvfrom=207 recvmsg=212 recvmmsg=243 shutdown=210
      getsockname=204 getpeername=205 getsockopt=209 setsockopt=208 sendto=206 sendmsg=211
      sendmmsg=269 socket=198 socketpair=199 connect=203 bind=200 listen=201 accept=202
      accept4=242 inotify_init1=26 inotify_add_watch=27 inotify_rm_watch=28 mkdirat=34 unlinkat=35
      renameat=38 renameat2=276 linkat=37 symlinkat=36 truncate=45 fchmod=52 fchmodat=53 fchown=55
      fchownat=54 utimensat=88 clone=220 clone3=435 execve=221 kill=129 tgkill=131 prlimit64=261
      prctl=167 fcntl=25 ioctl=29 setsid=157 capset=91 seccomp=277 landlock_create_ruleset=444
      landlock_add_rule=445 landlock_restrict_self=446 signalfd4=74`,
  },
} as const;

/** This machine's numbers. */
export const SYS: Readonly<Record<string, number>> = Object.fromEntries(
  SYSCALL_TABLES[Deno.build.arch].calls.trim().split(/\s+/).map((call) => {
    const [name, number] = call.split("=");
    return [name, Number(number)];
  }),
);

// The headers of all that ffi/ binds.
#define _GNU_SOURCE 1
#include <assert.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <langinfo.h>
#include <linux/audit.h>
#include <linux/capability.h>
#include <linux/filter.h>
#include <linux/landlock.h>
#include <linux/netlink.h>
#include <linux/seccomp.h>
#include <locale.h>
#include <malloc.h>
#include <netinet/in.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timerfd.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>
#include <wchar.h>

// For the functions that are also macros.
#define XUTIL_DEFINE_FUNCTIONS
#include <X11/XKBlib.h>
#include <X11/Xatom.h>
#include <X11/Xft/Xft.h>
#include <X11/Xlib.h>
#include <X11/Xproto.h>
#include <X11/Xresource.h>
#include <X11/Xutil.h>
#include <X11/cursorfont.h>
#include <X11/extensions/Xrender.h>
#include <X11/keysym.h>
#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>
#include <freetype/ftlcdfil.h>
#include <freetype/ftoutln.h>
#include <freetype/ftsynth.h>
#include <freetype/tttables.h>
#include <fribidi/fribidi.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <hb-ft.h>
#include <hb-ot.h>
#include <png.h>
#include <xcb/xcb.h>
#include <xkbcommon/xkbcommon-compose.h>
#include <zlib.h>

// Last, because it defines macros named min and max.
#include <X11/Xlibint.h>

// The structs that C knows by a tag alone.
typedef struct _XDisplay _XDisplay;
typedef struct cmsghdr cmsghdr;
typedef struct iovec iovec;
typedef struct itimerspec itimerspec;
typedef struct msghdr msghdr;
typedef struct pollfd pollfd;
typedef struct rlimit rlimit;
typedef struct seccomp_data seccomp_data;
typedef struct sigevent sigevent;
typedef struct sock_filter sock_filter;
typedef struct sock_fprog sock_fprog;
typedef struct sockaddr_un sockaddr_un;
typedef struct termios termios;
typedef struct timespec timespec;
typedef struct timeval timeval;
typedef struct ucred ucred;
typedef struct winsize winsize;

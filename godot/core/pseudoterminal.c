#include "pseudoterminal.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#include <util.h>
// A shared library on macOS cannot link to `environ`.
#define environ (*_NSGetEnviron())
#else
#include <pty.h>
#include <sys/syscall.h>
extern char **environ;
#endif

#define HANG_UP_GRACE_MS 500
// Where a new child keeps the pipe on which it says why it could not start.
#define REPORT_FD 3
// Bounds the search for open files where the system cannot close a range.
#define MAX_SEARCHED_FD 65536

static const Pty CLOSED = {.master = -1, .slave = -1};

static struct winsize window_size(int cols, int rows) {
  return (struct winsize){.ws_col = (unsigned short)cols, .ws_row = (unsigned short)rows};
}

static void configure_master(int master) {
  fcntl(master, F_SETFD, FD_CLOEXEC);
  fcntl(master, F_SETFL, fcntl(master, F_GETFL) | O_NONBLOCK);
}

// Without IUTF8, Backspace in a cooked line erases one byte of a character.
static void configure_slave(int slave) {
  struct termios settings;
  if (tcgetattr(slave, &settings) != 0) return;
  settings.c_iflag |= IUTF8;
  tcsetattr(slave, TCSANOW, &settings);
}

PtyResult pty_open(Pty *pty, int cols, int rows) {
  *pty = CLOSED;
  struct winsize size = window_size(cols, rows);
  if (openpty(&pty->master, &pty->slave, pty->name, NULL, &size) != 0) {
    return (PtyResult){PTY_STEP_OPEN, errno};
  }
  configure_master(pty->master);
  configure_slave(pty->slave);
  fcntl(pty->slave, F_SETFD, FD_CLOEXEC);
  return (PtyResult){0};
}

static void close_files_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  for (int fd = first; fd < MAX_SEARCHED_FD; fd++) close(fd);
}

// Ignored and blocked signals survive exec, and a shell that ignores SIGINT has no Ctrl-C.
static void reset_signals(void) {
  for (int number = 1; number < NSIG; number++) signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
}

// Other threads may have held locks at the fork, so nothing here allocates.
static _Noreturn void become_program(const PtyCommand *command, int report) {
  dup2(report, REPORT_FD);
  fcntl(REPORT_FD, F_SETFD, FD_CLOEXEC);
  close_files_from(REPORT_FD + 1);
  configure_slave(STDIN_FILENO);
  reset_signals();

  PtyResult failure = {.step = PTY_STEP_FOLDER};
  if (chdir(command->folder) == 0) {
    failure.step = PTY_STEP_PROGRAM;
    environ = command->environment;
    execvp(command->argv[0], command->argv);
  }
  failure.error = errno;
  while (write(REPORT_FD, &failure, sizeof failure) < 0 && errno == EINTR) continue;
  _exit(127);
}

PtyResult pty_fork(Pty *pty, int cols, int rows, const PtyCommand *command) {
  *pty = CLOSED;
  int report[2];
  if (pipe(report) != 0) return (PtyResult){PTY_STEP_OPEN, errno};
  fcntl(report[1], F_SETFD, FD_CLOEXEC);

  // No handler of ours may run in the child before it has reset them.
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  struct winsize size = window_size(cols, rows);
  int master;
  pid_t child = forkpty(&master, pty->name, NULL, &size);
  if (child == 0) become_program(command, report[1]);
  PtyResult result = {PTY_STEP_OPEN, child < 0 ? errno : 0};
  pthread_sigmask(SIG_SETMASK, &before, NULL);

  close(report[1]);
  if (child > 0) {
    pty->master = master;
    pty->child = child;
    configure_master(master);
    // A successful exec closes the pipe with nothing in it.
    while (read(report[0], &result, sizeof result) < 0 && errno == EINTR) continue;
  }
  close(report[0]);
  if (result.error) pty_close(pty);
  return result;
}

size_t pty_read(Pty *pty, uint8_t *bytes, size_t size) {
  ssize_t count;
  while ((count = read(pty->master, bytes, size)) < 0 && errno == EINTR) continue;
  // EIO only says that nobody has the slave open. The child may yet open it again.
  return count < 0 ? 0 : (size_t)count;
}

size_t pty_write(Pty *pty, const uint8_t *bytes, size_t size) {
  ssize_t count;
  while ((count = write(pty->master, bytes, size)) < 0 && errno == EINTR) continue;
  return count < 0 ? 0 : (size_t)count;
}

void pty_resize(Pty *pty, int cols, int rows) {
  struct winsize size = window_size(cols, rows);
  ioctl(pty->master, TIOCSWINSZ, &size);
}

int pty_kill(Pty *pty, int signal_number) {
  return pty->child && kill(pty->child, signal_number) != 0 ? errno : 0;
}

bool pty_reap(Pty *pty, int *exit_code, int *signal_number) {
  // waitpid fails when the host ignores SIGCHLD. The child is gone then, and its status with it.
  int status = 0;
  if (!pty->child || waitpid(pty->child, &status, WNOHANG) == 0) return false;
  pty->child = 0;
  *exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  *signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  return true;
}

void pty_close(Pty *pty) {
  // Closing the master hangs up: the kernel sends the child SIGHUP, and SIGCONT if it is stopped.
  if (pty->master >= 0) close(pty->master);
  if (pty->slave >= 0) close(pty->slave);

  int exit_code, signal_number;
  for (int waited = 0; pty->child && waited < HANG_UP_GRACE_MS; waited++) {
    if (pty_reap(pty, &exit_code, &signal_number)) break;
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
  }
  if (pty->child && kill(-pty->child, SIGKILL) == 0) {
    while (waitpid(pty->child, NULL, 0) < 0 && errno == EINTR) continue;
  }
  *pty = CLOSED;
}

char **pty_own_environment(void) {
  return environ;
}

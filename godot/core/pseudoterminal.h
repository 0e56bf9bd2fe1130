// A pseudoterminal and its child process, on Linux and macOS. Only pty_close may block.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

typedef struct {
  int master;  // -1 when closed.
  int slave;   // Held only by pty_open, so that the device outlives its users; otherwise -1.
  pid_t child; // 0 when there is none, or once it is reaped.
  char name[128];
} Pty;

typedef enum { PTY_STEP_OPEN, PTY_STEP_FOLDER, PTY_STEP_PROGRAM } PtyStep;

// `error` is an errno, or 0 for success.
typedef struct {
  PtyStep step;
  int error;
} PtyResult;

typedef struct {
  char **argv; // The first is looked up on the PATH in `environment`.
  char **environment;
  const char *folder;
} PtyCommand;

PtyResult pty_open(Pty *pty, int cols, int rows);
PtyResult pty_fork(Pty *pty, int cols, int rows, const PtyCommand *command);

// Both return the number of bytes moved, which is 0 when none can be now.
size_t pty_read(Pty *pty, uint8_t *bytes, size_t size);
size_t pty_write(Pty *pty, const uint8_t *bytes, size_t size);

void pty_resize(Pty *pty, int cols, int rows);

// Returns an errno, or 0. With no child it does nothing.
int pty_kill(Pty *pty, int signal_number);

// Returns true once, when the child has ended. Its output may still be unread.
bool pty_reap(Pty *pty, int *exit_code, int *signal_number);

// Hangs up and reaps the child, killing it if it takes more than half a second to go.
void pty_close(Pty *pty);

// The environment of this process.
char **pty_own_environment(void);

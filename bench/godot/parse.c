// Usage: parse FILE. Feeds the file to the engine in QuickJS and to libtsm, by turns, and prints
// the median seconds of processor time that each took.
#include <libtsm.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "engine.h"

// The build defines COLS, ROWS, SCROLLBACK and WRITE_BYTES.
#define RUNS 3

static uint8_t input[16 << 20];
static size_t input_size;

static double processor_time(void) {
  return (double)clock() / CLOCKS_PER_SEC;
}

static size_t write_size(size_t at) {
  return input_size - at < WRITE_BYTES ? input_size - at : WRITE_BYTES;
}

static void invoke(JSContext *context, uint32_t object, const char *member, int count,
                   JSValue *args) {
  JSValue request[] = {JS_NewString(context, member), JS_NewArrayFrom(context, count, args)};
  JSValue reply = engine_dispatch(context, object, JS_NewArrayFrom(context, 2, request));
  JSValue error = JS_GetPropertyStr(context, reply, "error");
  if (!JS_IsUndefined(error)) {
    fprintf(stderr, "%s: %s\n", member, JS_ToCString(context, error));
    exit(1);
  }
  JS_FreeValue(context, reply);
}

static double time_engine(void) {
  uint32_t object = engine_new_object();
  JSContext *context = engine_enter();
  if (!context) exit(1);
  invoke(context, object, "terminal.resize", 2,
         (JSValue[]){JS_NewInt32(context, COLS), JS_NewInt32(context, ROWS)});
  invoke(context, object, "terminal.scrollback", 1, (JSValue[]){JS_NewInt32(context, SCROLLBACK)});

  double start = processor_time();
  for (size_t at = 0; at < input_size; at += WRITE_BYTES) {
    JSValue bytes = JS_NewUint8ArrayCopy(context, input + at, write_size(at));
    invoke(context, object, "terminal.writeValue", 1, &bytes);
  }
  double seconds = processor_time() - start;
  engine_leave();
  engine_release_object(object);
  return seconds;
}

static void ignore_reply(struct tsm_vte *vte, const char *bytes, size_t size, void *data) {}

static double time_libtsm(void) {
  struct tsm_screen *screen;
  struct tsm_vte *vte;
  if (tsm_screen_new(&screen, NULL, NULL) || tsm_screen_resize(screen, COLS, ROWS) ||
      tsm_vte_new(&vte, screen, ignore_reply, NULL, NULL, NULL)) {
    exit(1);
  }
  tsm_screen_set_max_sb(screen, SCROLLBACK);

  double start = processor_time();
  for (size_t at = 0; at < input_size; at += WRITE_BYTES) {
    tsm_vte_input(vte, (const char *)input + at, write_size(at));
  }
  double seconds = processor_time() - start;
  tsm_vte_unref(vte);
  tsm_screen_unref(screen);
  return seconds;
}

static int compare(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values) {
  qsort(values, RUNS, sizeof *values, compare);
  return values[RUNS / 2];
}

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 1;
  input_size = fread(input, 1, sizeof input, file);
  fclose(file);

  double engine[RUNS], libtsm[RUNS];
  for (int run = 0; run < RUNS; run++) {
    engine[run] = time_engine();
    libtsm[run] = time_libtsm();
  }
  printf("%f %f\n", median(engine), median(libtsm));
}

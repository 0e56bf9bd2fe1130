// Gives the engine pseudoterminal.h, as the `NativePty` of src/godot/host.ts.
#include <errno.h>
#include <string.h>

#include "host.h"
#include "pseudoterminal.h"
#include "values.h"

// Linux hands over no more in one read.
#define MAX_READ 4096

static JSClassID pty_class;

static void finalize(JSRuntime *runtime, JSValueConst self) {
  Pty *pty = JS_GetOpaque(self, pty_class);
  pty_close(pty);
  js_free_rt(runtime, pty);
}

static void free_strings(JSContext *context, char **strings) {
  for (char **string = strings; string && *string; string++) JS_FreeCString(context, *string);
  js_free(context, strings);
}

// An array of strings as exec wants it, or NULL with an exception pending.
static char **get_strings(JSContext *context, JSValueConst array) {
  int64_t length;
  if (JS_GetLength(context, array, &length) < 0) return NULL;
  char **strings = js_calloc(context, (size_t)length + 1, sizeof *strings);
  for (int64_t index = 0; strings && index < length; index++) {
    JSValue item = JS_GetPropertyInt64(context, array, index);
    strings[index] = (char *)JS_ToCString(context, item);
    JS_FreeValue(context, item);
    if (strings[index]) continue;
    free_strings(context, strings);
    return NULL;
  }
  return strings;
}

static bool get_size(JSContext *context, JSValueConst *argv, int *cols, int *rows) {
  return JS_ToInt32(context, cols, argv[0]) == 0 && JS_ToInt32(context, rows, argv[1]) == 0;
}

static JSValue new_failure(JSContext *context, PtyResult result) {
  static const char *const STEPS[] = {"open", "folder", "program"};
  bool is_missing = result.error == ENOENT || result.error == ENOTDIR;
  JSValue failure = JS_NewObject(context);
  JS_SetPropertyStr(context, failure, "step", JS_NewString(context, STEPS[result.step]));
  JS_SetPropertyStr(context, failure, "reason", JS_NewString(context, strerror(result.error)));
  JS_SetPropertyStr(context, failure, "isMissing", JS_NewBool(context, is_missing));
  return failure;
}

// Takes over `opened`, unless `result` is a failure.
static JSValue new_pty(JSContext *context, Pty *opened, PtyResult result) {
  if (result.error) return new_failure(context, result);
  Pty *pty = js_malloc(context, sizeof *pty);
  JSValue self = pty ? JS_NewObjectClass(context, pty_class) : JS_EXCEPTION;
  if (JS_IsException(self)) {
    pty_close(opened);
    js_free(context, pty);
    return self;
  }
  *pty = *opened;
  JS_SetOpaque(self, pty);
  JS_SetPropertyStr(context, self, "name", JS_NewString(context, pty->name));
  JS_SetPropertyStr(context, self, "pid", JS_NewInt32(context, pty->child));
  return self;
}

static JSValue host_open(JSContext *context, JSValueConst self, int argc, JSValueConst *argv) {
  int cols, rows;
  if (!get_size(context, argv, &cols, &rows)) return JS_EXCEPTION;
  Pty pty;
  return new_pty(context, &pty, pty_open(&pty, cols, rows));
}

static JSValue host_fork(JSContext *context, JSValueConst self, int argc, JSValueConst *argv) {
  int cols, rows;
  PtyCommand command = {0};
  JSValue result = JS_EXCEPTION;
  if (get_size(context, argv, &cols, &rows) && (command.argv = get_strings(context, argv[2])) &&
      (command.environment = get_strings(context, argv[3])) &&
      (command.folder = JS_ToCString(context, argv[4]))) {
    Pty pty;
    result = command.argv[0] ? new_pty(context, &pty, pty_fork(&pty, cols, rows, &command))
                             : JS_ThrowTypeError(context, "fork needs a program");
  }
  free_strings(context, command.argv);
  free_strings(context, command.environment);
  JS_FreeCString(context, command.folder);
  return result;
}

static JSValue host_environment(JSContext *context, JSValueConst self, int argc,
                                JSValueConst *argv) {
  JSValue list = JS_NewArray(context);
  char **entries = pty_own_environment();
  for (uint32_t index = 0; entries[index]; index++) {
    JS_SetPropertyUint32(context, list, index, JS_NewString(context, entries[index]));
  }
  return list;
}

static JSValue method_read(JSContext *context, Pty *pty, JSValueConst *argv) {
  uint32_t limit;
  if (JS_ToUint32(context, &limit, argv[0]) < 0) return JS_EXCEPTION;
  uint8_t bytes[MAX_READ];
  size_t count = pty_read(pty, bytes, limit < MAX_READ ? limit : MAX_READ);
  return count ? JS_NewUint8ArrayCopy(context, bytes, count) : JS_NULL;
}

static JSValue method_write(JSContext *context, Pty *pty, JSValueConst *argv) {
  size_t size;
  const uint8_t *bytes = value_bytes(context, argv[0], &size);
  return bytes ? JS_NewInt64(context, (int64_t)pty_write(pty, bytes, size)) : JS_EXCEPTION;
}

static JSValue method_resize(JSContext *context, Pty *pty, JSValueConst *argv) {
  int cols, rows;
  if (!get_size(context, argv, &cols, &rows)) return JS_EXCEPTION;
  pty_resize(pty, cols, rows);
  return JS_UNDEFINED;
}

static JSValue method_kill(JSContext *context, Pty *pty, JSValueConst *argv) {
  int signal_number;
  if (JS_ToInt32(context, &signal_number, argv[0]) < 0) return JS_EXCEPTION;
  int error = pty_kill(pty, signal_number);
  if (!error) return JS_UNDEFINED;
  return JS_ThrowPlainError(context, "Cannot send signal %d: %s", signal_number, strerror(error));
}

static JSValue method_reap(JSContext *context, Pty *pty, JSValueConst *argv) {
  int exit_code, signal_number;
  if (!pty_reap(pty, &exit_code, &signal_number)) return JS_NULL;
  JSValue status[] = {JS_NewInt32(context, exit_code), JS_NewInt32(context, signal_number)};
  return JS_NewArrayFrom(context, 2, status);
}

static JSValue method_close(JSContext *context, Pty *pty, JSValueConst *argv) {
  pty_close(pty);
  return JS_UNDEFINED;
}

static const struct {
  const char *name;
  int length;
  JSValue (*run)(JSContext *context, Pty *pty, JSValueConst *argv);
} METHODS[] = {
    {"read", 1, method_read}, {"write", 1, method_write}, {"resize", 2, method_resize},
    {"kill", 1, method_kill}, {"reap", 0, method_reap},   {"close", 0, method_close},
};

static JSValue call_method(JSContext *context, JSValueConst self, int argc, JSValueConst *argv,
                           int index) {
  Pty *pty = JS_GetOpaque2(context, self, pty_class);
  return pty ? METHODS[index].run(context, pty, argv) : JS_EXCEPTION;
}

void host_add_ptys(JSContext *context, JSValueConst host) {
  JSRuntime *runtime = JS_GetRuntime(context);
  pty_class = 0;
  JS_NewClassID(runtime, &pty_class);
  JS_NewClass(runtime, pty_class, &(JSClassDef){.class_name = "NativePty", .finalizer = finalize});

  JSValue prototype = JS_NewObject(context);
  for (int index = 0; index < (int)(sizeof METHODS / sizeof *METHODS); index++) {
    const char *name = METHODS[index].name;
    JSValue method = JS_NewCFunctionMagic(context, call_method, name, METHODS[index].length,
                                          JS_CFUNC_generic_magic, index);
    JS_SetPropertyStr(context, prototype, name, method);
  }
  JS_SetClassProto(context, pty_class, prototype);

  JS_SetPropertyStr(context, host, "open", JS_NewCFunction(context, host_open, "open", 2));
  JS_SetPropertyStr(context, host, "fork", JS_NewCFunction(context, host_fork, "fork", 5));
  JS_SetPropertyStr(context, host, "environment",
                    JS_NewCFunction(context, host_environment, "environment", 0));
}

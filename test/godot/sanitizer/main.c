// Stands in for a binding: has scenario.ts use the shared C, and reads every value of its replies.
#include <stdio.h>

#include "engine.h"
#include "values.h"

#define ROUNDS 2

static void print_value(JSContext *context, JSValueConst key, JSValueConst value, void *unused) {
  size_t size;
  const uint8_t *bytes;
  const char *text;
  switch (value_kind(value)) {
    case VALUE_LIST:
    case VALUE_RECORD:
      value_each(context, value, print_value, NULL);
      break;
    case VALUE_BYTES:
      bytes = value_bytes(context, value, &size);
      printf("%.*s\n", (int)size, bytes);
      break;
    case VALUE_INT:
    case VALUE_FLOAT:
      printf("%g\n", value_number(value));
      break;
    default:
      text = JS_ToCString(context, value);
      puts(text);
      JS_FreeCString(context, text);
  }
}

static void request(uint32_t object, const char *member) {
  JSContext *context = engine_enter();
  if (!context) return;
  JSValue argument = value_foreign(context, "Vector2");
  JSValue parts[] = {JS_NewString(context, member), JS_NewArrayFrom(context, 1, &argument)};
  JSValue reply = engine_dispatch(context, object, JS_NewArrayFrom(context, 2, parts));
  print_value(context, JS_UNDEFINED, reply, NULL);
  JS_FreeValue(context, reply);
  engine_leave();
}

// Each argument is a request. The second round shows that a stopped engine starts again.
int main(int argc, char **argv) {
  for (int round = 0; round < ROUNDS; round++) {
    uint32_t object = engine_new_object();
    for (int index = 1; index < argc; index++) request(object, argv[index]);
    engine_release_object(object);
    engine_stop();
  }
}

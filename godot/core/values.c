#include "values.h"

#include <math.h>

#define MAX_SAFE_INTEGER 9007199254740991.0

ValueKind value_kind(JSValueConst value) {
  if (JS_IsBool(value)) return VALUE_BOOL;
  if (JS_IsString(value)) return VALUE_STRING;
  if (JS_IsNumber(value)) {
    double number = value_number(value);
    return number == trunc(number) && fabs(number) <= MAX_SAFE_INTEGER ? VALUE_INT : VALUE_FLOAT;
  }
  if (!JS_IsObject(value)) return VALUE_NULL;
  if (JS_GetTypedArrayType(value) >= 0) return VALUE_BYTES;
  return JS_IsArray(value) ? VALUE_LIST : VALUE_RECORD;
}

double value_number(JSValueConst value) {
  bool is_int = JS_VALUE_GET_TAG(value) == JS_TAG_INT;
  return is_int ? JS_VALUE_GET_INT(value) : JS_VALUE_GET_FLOAT64(value);
}

uint8_t *value_bytes(JSContext *context, JSValueConst value, size_t *size) {
  size_t offset, buffer_size;
  *size = 0;
  JSValue buffer = JS_GetTypedArrayBuffer(context, value, &offset, size, NULL);
  if (JS_IsException(buffer)) return NULL;
  uint8_t *data = JS_GetArrayBuffer(context, &buffer_size, buffer);
  JS_FreeValue(context, buffer);
  return data ? data + offset : NULL;
}

JSValue value_foreign(JSContext *context, const char *type_name) {
  return JS_NewSymbol(context, type_name, false);
}

static void each_item(JSContext *context, JSValueConst list, ValueVisitor *visit, void *target) {
  int64_t length = 0;
  JS_GetLength(context, list, &length);
  for (int64_t index = 0; index < length; index++) {
    JSValue item = JS_GetPropertyInt64(context, list, index);
    visit(context, JS_UNDEFINED, item, target);
    JS_FreeValue(context, item);
  }
}

static void each_property(JSContext *context, JSValueConst record, ValueVisitor *visit,
                          void *target) {
  JSPropertyEnum *properties;
  uint32_t count;
  if (JS_GetOwnPropertyNames(context, &properties, &count, record, JS_GPN_STRING_MASK) < 0) return;
  for (uint32_t index = 0; index < count; index++) {
    JSValue key = JS_AtomToString(context, properties[index].atom);
    JSValue item = JS_GetProperty(context, record, properties[index].atom);
    visit(context, key, item, target);
    JS_FreeValue(context, item);
    JS_FreeValue(context, key);
  }
  JS_FreePropertyEnum(context, properties, count);
}

void value_each(JSContext *context, JSValueConst value, ValueVisitor *visit, void *target) {
  (JS_IsArray(value) ? each_item : each_property)(context, value, visit, target);
}

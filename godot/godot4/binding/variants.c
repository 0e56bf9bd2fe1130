#include "variants.h"

#include <string.h>

#include "values.h"

static void unwrap(GDExtensionVariantType type, GDExtensionConstVariantPtr variant, void *value) {
  api.get_variant_to_type_constructor(type)(value, (GDExtensionVariantPtr)variant);
}

static void wrap(GDExtensionVariantType type, void *value, GDExtensionVariantPtr variant) {
  api.get_variant_from_type_constructor(type)(variant, value);
}

static int64_t size_of(GDExtensionPtrBuiltInMethod size, Slot *array) {
  int64_t length;
  size(array, NULL, &length, 0);
  return length;
}

static bool resize_to(GDExtensionPtrBuiltInMethod resize, Slot *array, int64_t length) {
  int64_t error;
  resize(array, (GDExtensionConstTypePtr[]){&length}, &error, 1);
  return error == 0;
}

static JSValue string_to_js(JSContext *context, GDExtensionConstVariantPtr variant) {
  Slot string = api_construct(TYPE(STRING));
  api.variant_stringify(variant, &string);
  GDExtensionInt size = api.string_to_utf8_chars(&string, NULL, 0);
  char *text = js_malloc(context, (size_t)size + 1);
  JSValue value = JS_NULL;
  if (text) {
    api.string_to_utf8_chars(&string, text, size);
    value = JS_NewStringLen(context, text, (size_t)size);
  }
  js_free(context, text);
  api_destroy(TYPE(STRING), &string);
  return value;
}

static JSValue bytes_to_js(JSContext *context, GDExtensionConstVariantPtr variant) {
  Slot bytes;
  unwrap(TYPE(PACKED_BYTE_ARRAY), variant, &bytes);
  size_t size = (size_t)size_of(api.bytes_size, &bytes);
  const void *data = size ? (const void *)api.packed_byte_array_operator_index_const(&bytes, 0) : "";
  JSValue value = JS_NewUint8ArrayCopy(context, data, size);
  api_destroy(TYPE(PACKED_BYTE_ARRAY), &bytes);
  return value;
}

static JSValue array_to_js(JSContext *context, GDExtensionConstVariantPtr variant, int depth) {
  Slot array;
  unwrap(TYPE(ARRAY), variant, &array);
  JSValue list = JS_NewArray(context);
  for (int64_t index = 0, length = size_of(api.array_size, &array); index < length; index++) {
    JSValue item = variant_to_js(context, api.array_operator_index(&array, index), depth + 1);
    JS_SetPropertyInt64(context, list, index, item);
  }
  api_destroy(TYPE(ARRAY), &array);
  return list;
}

static JSValue foreign_to_js(JSContext *context, GDExtensionVariantType type) {
  Slot name;
  char text[32] = {0};
  api.variant_get_type_name(type, &name);
  api.string_to_utf8_chars(&name, text, sizeof text - 1);
  api_destroy(TYPE(STRING), &name);
  return value_foreign(context, text);
}

JSValue variant_to_js(JSContext *context, GDExtensionConstVariantPtr variant, int depth) {
  GDExtensionVariantType type = api.variant_get_type(variant);
  GDExtensionBool flag;
  int64_t integer;
  double number;
  switch (type) {
    case TYPE(NIL):
      return JS_NULL;
    case TYPE(BOOL):
      unwrap(type, variant, &flag);
      return JS_NewBool(context, flag);
    case TYPE(INT):
      unwrap(type, variant, &integer);
      return JS_NewInt64(context, integer);
    case TYPE(FLOAT):
      unwrap(type, variant, &number);
      return JS_NewFloat64(context, number);
    case TYPE(STRING):
    case TYPE(STRING_NAME):
      return string_to_js(context, variant);
    case TYPE(PACKED_BYTE_ARRAY):
      return bytes_to_js(context, variant);
    default:
      if (type != TYPE(ARRAY) || depth >= VALUE_MAX_DEPTH) return foreign_to_js(context, type);
      return array_to_js(context, variant, depth);
  }
}

static void string_from_js(JSContext *context, JSValueConst value, GDExtensionVariantPtr variant) {
  size_t size = 0;
  const char *text = JS_ToCStringLen(context, &size, value);
  Slot string;
  api.string_new_with_utf8_chars_and_len2(&string, text ? text : "", (GDExtensionInt)size);
  JS_FreeCString(context, text);
  api_move_into(TYPE(STRING), &string, variant);
}

static void bytes_from_js(JSContext *context, JSValueConst value, GDExtensionVariantPtr variant) {
  size_t size;
  const uint8_t *data = value_bytes(context, value, &size);
  Slot bytes = api_construct(TYPE(PACKED_BYTE_ARRAY));
  if (data && size && resize_to(api.bytes_resize, &bytes, (int64_t)size)) {
    memcpy(api.packed_byte_array_operator_index(&bytes, 0), data, size);
  }
  api_move_into(TYPE(PACKED_BYTE_ARRAY), &bytes, variant);
}

static void add_item(JSContext *context, JSValueConst key, JSValueConst item, void *array) {
  int64_t index = size_of(api.array_size, array);
  if (!resize_to(api.array_resize, array, index + 1)) return;
  variant_from_js(context, item, api.array_operator_index(array, index));
}

static void add_entry(JSContext *context, JSValueConst key, JSValueConst item, void *dictionary) {
  Slot name;
  variant_from_js(context, key, &name);
  variant_from_js(context, item, api.dictionary_operator_index(dictionary, &name));
  api.variant_destroy(&name);
}

static void collect(JSContext *context, JSValueConst value, GDExtensionVariantType type,
                    ValueVisitor *add, GDExtensionVariantPtr variant) {
  Slot collection = api_construct(type);
  value_each(context, value, add, &collection);
  api_move_into(type, &collection, variant);
}

void variant_from_js(JSContext *context, JSValueConst value, GDExtensionVariantPtr variant) {
  switch (value_kind(value)) {
    case VALUE_NULL:
      api.variant_new_nil(variant);
      break;
    case VALUE_BOOL:
      wrap(TYPE(BOOL), &(GDExtensionBool){(GDExtensionBool)JS_ToBool(context, value)}, variant);
      break;
    case VALUE_INT:
      wrap(TYPE(INT), &(int64_t){(int64_t)value_number(value)}, variant);
      break;
    case VALUE_FLOAT:
      wrap(TYPE(FLOAT), &(double){value_number(value)}, variant);
      break;
    case VALUE_STRING:
      string_from_js(context, value, variant);
      break;
    case VALUE_BYTES:
      bytes_from_js(context, value, variant);
      break;
    case VALUE_LIST:
      collect(context, value, TYPE(ARRAY), add_item, variant);
      break;
    case VALUE_RECORD:
      collect(context, value, TYPE(DICTIONARY), add_entry, variant);
      break;
  }
}

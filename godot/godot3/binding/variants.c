#include "variants.h"

#include <string.h>

#include "values.h"

// GDNative cannot name a type. These are in the order of godot_variant_type.
static const char *const TYPE_NAMES[] = {
    "null", "bool", "int", "float", "String", "Vector2", "Rect2", "Vector3", "Transform2D",
    "Plane", "Quat", "AABB", "Basis", "Transform", "Color", "NodePath", "RID", "Object",
    "Dictionary", "Array", "PoolByteArray", "PoolIntArray", "PoolRealArray", "PoolStringArray",
    "PoolVector2Array", "PoolVector3Array", "PoolColorArray",
};

static JSValue string_to_js(JSContext *context, const godot_variant *variant) {
  godot_string string = api->godot_variant_as_string(variant);
  godot_char_string utf8 = api->godot_string_utf8(&string);
  JSValue value = JS_NewStringLen(context, api->godot_char_string_get_data(&utf8),
                                  (size_t)api->godot_char_string_length(&utf8));
  api->godot_char_string_destroy(&utf8);
  api->godot_string_destroy(&string);
  return value;
}

static JSValue bytes_to_js(JSContext *context, const godot_variant *variant) {
  godot_pool_byte_array bytes = api->godot_variant_as_pool_byte_array(variant);
  size_t size = (size_t)api->godot_pool_byte_array_size(&bytes);
  godot_pool_byte_array_read_access *access = api->godot_pool_byte_array_read(&bytes);
  const void *data = size ? (const void *)api->godot_pool_byte_array_read_access_ptr(access) : "";
  JSValue value = JS_NewUint8ArrayCopy(context, data, size);
  api->godot_pool_byte_array_read_access_destroy(access);
  api->godot_pool_byte_array_destroy(&bytes);
  return value;
}

static JSValue array_to_js(JSContext *context, const godot_variant *variant, int depth) {
  godot_array array = api->godot_variant_as_array(variant);
  JSValue list = JS_NewArray(context);
  for (godot_int index = 0; index < api->godot_array_size(&array); index++) {
    const godot_variant *item = api->godot_array_operator_index_const(&array, index);
    JS_SetPropertyInt64(context, list, index, variant_to_js(context, item, depth + 1));
  }
  api->godot_array_destroy(&array);
  return list;
}

JSValue variant_to_js(JSContext *context, const godot_variant *variant, int depth) {
  godot_variant_type type = api->godot_variant_get_type(variant);
  switch (type) {
    case GODOT_VARIANT_TYPE_NIL:
      return JS_NULL;
    case GODOT_VARIANT_TYPE_BOOL:
      return JS_NewBool(context, api->godot_variant_as_bool(variant));
    case GODOT_VARIANT_TYPE_INT:
      return JS_NewInt64(context, api->godot_variant_as_int(variant));
    case GODOT_VARIANT_TYPE_REAL:
      return JS_NewFloat64(context, api->godot_variant_as_real(variant));
    case GODOT_VARIANT_TYPE_STRING:
      return string_to_js(context, variant);
    case GODOT_VARIANT_TYPE_POOL_BYTE_ARRAY:
      return bytes_to_js(context, variant);
    default:
      if (type != GODOT_VARIANT_TYPE_ARRAY || depth >= VALUE_MAX_DEPTH) {
        return value_foreign(context, TYPE_NAMES[type]);
      }
      return array_to_js(context, variant, depth);
  }
}

static void string_from_js(JSContext *context, JSValueConst value, godot_variant *variant) {
  const char *text = JS_ToCString(context, value);
  godot_string string = api->godot_string_chars_to_utf8(text ? text : "");
  JS_FreeCString(context, text);
  api->godot_variant_new_string(variant, &string);
  api->godot_string_destroy(&string);
}

static void bytes_from_js(JSContext *context, JSValueConst value, godot_variant *variant) {
  size_t size;
  const uint8_t *data = value_bytes(context, value, &size);
  godot_pool_byte_array bytes;
  api->godot_pool_byte_array_new(&bytes);
  api->godot_pool_byte_array_resize(&bytes, (godot_int)size);
  if (data && size && (size_t)api->godot_pool_byte_array_size(&bytes) == size) {
    godot_pool_byte_array_write_access *access = api->godot_pool_byte_array_write(&bytes);
    memcpy(api->godot_pool_byte_array_write_access_ptr(access), data, size);
    api->godot_pool_byte_array_write_access_destroy(access);
  }
  api->godot_variant_new_pool_byte_array(variant, &bytes);
  api->godot_pool_byte_array_destroy(&bytes);
}

static void add_item(JSContext *context, JSValueConst key, JSValueConst item, void *array) {
  godot_variant variant = variant_from_js(context, item);
  api->godot_array_append(array, &variant);
  api->godot_variant_destroy(&variant);
}

static void array_from_js(JSContext *context, JSValueConst value, godot_variant *variant) {
  godot_array array;
  api->godot_array_new(&array);
  value_each(context, value, add_item, &array);
  api->godot_variant_new_array(variant, &array);
  api->godot_array_destroy(&array);
}

static void add_entry(JSContext *context, JSValueConst key, JSValueConst item, void *dictionary) {
  godot_variant name = variant_from_js(context, key);
  godot_variant variant = variant_from_js(context, item);
  api->godot_dictionary_set(dictionary, &name, &variant);
  api->godot_variant_destroy(&variant);
  api->godot_variant_destroy(&name);
}

static void dictionary_from_js(JSContext *context, JSValueConst value, godot_variant *variant) {
  godot_dictionary dictionary;
  api->godot_dictionary_new(&dictionary);
  value_each(context, value, add_entry, &dictionary);
  api->godot_variant_new_dictionary(variant, &dictionary);
  api->godot_dictionary_destroy(&dictionary);
}

godot_variant variant_from_js(JSContext *context, JSValueConst value) {
  godot_variant variant;
  switch (value_kind(value)) {
    case VALUE_NULL:
      api->godot_variant_new_nil(&variant);
      break;
    case VALUE_BOOL:
      api->godot_variant_new_bool(&variant, JS_ToBool(context, value));
      break;
    case VALUE_INT:
      api->godot_variant_new_int(&variant, (int64_t)value_number(value));
      break;
    case VALUE_FLOAT:
      api->godot_variant_new_real(&variant, value_number(value));
      break;
    case VALUE_STRING:
      string_from_js(context, value, &variant);
      break;
    case VALUE_BYTES:
      bytes_from_js(context, value, &variant);
      break;
    case VALUE_LIST:
      array_from_js(context, value, &variant);
      break;
    case VALUE_RECORD:
      dictionary_from_js(context, value, &variant);
      break;
  }
  return variant;
}

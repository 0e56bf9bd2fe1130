#include "api.h"

// The hashes of the signatures `int size() const` and `int resize(int)`, from extension_api.json.
#define SIZE_HASH 3173160232
#define RESIZE_HASH 848867239

Api api;

Slot api_construct(GDExtensionVariantType type) {
  Slot value;
  api.variant_get_ptr_constructor(type, 0)(&value, NULL);
  return value;
}

void api_destroy(GDExtensionVariantType type, Slot *value) {
  api.variant_get_ptr_destructor(type)(value);
}

void api_move_into(GDExtensionVariantType type, Slot *value, GDExtensionVariantPtr variant) {
  api.get_variant_from_type_constructor(type)(variant, value);
  api_destroy(type, value);
}

Slot api_string_name(const char *text) {
  Slot name;
  api.string_name_new_with_latin1_chars(&name, text, false);
  return name;
}

static GDExtensionPtrBuiltInMethod get_method(GDExtensionVariantType type, const char *text,
                                              GDExtensionInt hash) {
  Slot name = api_string_name(text);
  GDExtensionPtrBuiltInMethod method = api.variant_get_ptr_builtin_method(type, &name, hash);
  api_destroy(TYPE(STRING_NAME), &name);
  return method;
}

bool api_load(GDExtensionInterfaceGetProcAddress get_function) {
#define LOAD(name) \
  if (!(api.name = (__typeof__(api.name))(void (*)(void))get_function(#name))) return false
  LOAD(array_operator_index);
  LOAD(callable_custom_create2);
  LOAD(dictionary_operator_index);
  LOAD(get_variant_from_type_constructor);
  LOAD(get_variant_to_type_constructor);
  LOAD(global_get_singleton);
  LOAD(packed_byte_array_operator_index);
  LOAD(packed_byte_array_operator_index_const);
  LOAD(string_name_new_with_latin1_chars);
  LOAD(string_new_with_utf8_chars_and_len2);
  LOAD(string_to_utf8_chars);
  LOAD(variant_call);
  LOAD(variant_destroy);
  LOAD(variant_get_ptr_builtin_method);
  LOAD(variant_get_ptr_constructor);
  LOAD(variant_get_ptr_destructor);
  LOAD(variant_get_type);
  LOAD(variant_get_type_name);
  LOAD(variant_new_nil);
  LOAD(variant_stringify);
#undef LOAD

  api.array_size = get_method(TYPE(ARRAY), "size", SIZE_HASH);
  api.array_resize = get_method(TYPE(ARRAY), "resize", RESIZE_HASH);
  api.bytes_size = get_method(TYPE(PACKED_BYTE_ARRAY), "size", SIZE_HASH);
  api.bytes_resize = get_method(TYPE(PACKED_BYTE_ARRAY), "resize", RESIZE_HASH);
  return api.array_size && api.array_resize && api.bytes_size && api.bytes_resize;
}

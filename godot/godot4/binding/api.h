// The part of Godot 4's extension interface that the binding uses.
#pragma once

#include <stdbool.h>

#include "gdextension_interface.h"

#define TYPE(name) GDEXTENSION_VARIANT_TYPE_##name

// Room for any of Godot's values that are used here, also in a build with double precision.
typedef struct {
  uint64_t opaque[5];
} Slot;

typedef struct {
  GDExtensionInterfaceArrayOperatorIndex array_operator_index;
  GDExtensionInterfaceCallableCustomCreate2 callable_custom_create2;
  GDExtensionInterfaceDictionaryOperatorIndex dictionary_operator_index;
  GDExtensionInterfaceGetVariantFromTypeConstructor get_variant_from_type_constructor;
  GDExtensionInterfaceGetVariantToTypeConstructor get_variant_to_type_constructor;
  GDExtensionInterfaceGlobalGetSingleton global_get_singleton;
  GDExtensionInterfacePackedByteArrayOperatorIndex packed_byte_array_operator_index;
  GDExtensionInterfacePackedByteArrayOperatorIndexConst packed_byte_array_operator_index_const;
  GDExtensionInterfaceStringNameNewWithLatin1Chars string_name_new_with_latin1_chars;
  GDExtensionInterfaceStringNewWithUtf8CharsAndLen2 string_new_with_utf8_chars_and_len2;
  GDExtensionInterfaceStringToUtf8Chars string_to_utf8_chars;
  GDExtensionInterfaceVariantCall variant_call;
  GDExtensionInterfaceVariantDestroy variant_destroy;
  GDExtensionInterfaceVariantGetPtrBuiltinMethod variant_get_ptr_builtin_method;
  GDExtensionInterfaceVariantGetPtrConstructor variant_get_ptr_constructor;
  GDExtensionInterfaceVariantGetPtrDestructor variant_get_ptr_destructor;
  GDExtensionInterfaceVariantGetType variant_get_type;
  GDExtensionInterfaceVariantGetTypeName variant_get_type_name;
  GDExtensionInterfaceVariantNewNil variant_new_nil;
  GDExtensionInterfaceVariantStringify variant_stringify;

  GDExtensionPtrBuiltInMethod array_size;
  GDExtensionPtrBuiltInMethod array_resize;
  GDExtensionPtrBuiltInMethod bytes_size;
  GDExtensionPtrBuiltInMethod bytes_resize;
} Api;

extern Api api;

// Fills `api`. Returns false if this Godot is too old to have all of it.
bool api_load(GDExtensionInterfaceGetProcAddress get_function);

Slot api_construct(GDExtensionVariantType type);
void api_destroy(GDExtensionVariantType type, Slot *value);
// Makes `variant`, which must be nil or uninitialised, from a value that it consumes.
void api_move_into(GDExtensionVariantType type, Slot *value, GDExtensionVariantPtr variant);
Slot api_string_name(const char *text);

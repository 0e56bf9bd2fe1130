// Helps a binding to carry values between QuickJS and its own types.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "quickjs.h"

// How deep the lists of a request may nest. The limit stops a list that contains itself.
#define VALUE_MAX_DEPTH 4

typedef enum {
  VALUE_NULL,
  VALUE_BOOL,
  VALUE_INT,
  VALUE_FLOAT,
  VALUE_STRING,
  VALUE_BYTES,
  VALUE_LIST,
  VALUE_RECORD,
} ValueKind;

// Any typed array counts as bytes, and any whole number as an int.
ValueKind value_kind(JSValueConst value);

// The number in a VALUE_INT or a VALUE_FLOAT.
double value_number(JSValueConst value);

// The memory of a typed array. Returns NULL, with an exception pending, for anything else.
uint8_t *value_bytes(JSContext *context, JSValueConst value, size_t *size);

// Stands in for a value that the engine has no type for, so that it can name it in an error.
JSValue value_foreign(JSContext *context, const char *type_name);

// Visits each item of a list, where `key` is undefined, or each property of a record.
typedef void ValueVisitor(JSContext *context, JSValueConst key, JSValueConst item, void *target);
void value_each(JSContext *context, JSValueConst value, ValueVisitor *visit, void *target);

// Copies values between Godot 3 and QuickJS.
#pragma once

#include "gdnative_api_struct.gen.h"
#include "quickjs.h"

extern const godot_gdnative_core_api_struct *api;

JSValue variant_to_js(JSContext *context, const godot_variant *variant, int depth);
godot_variant variant_from_js(JSContext *context, JSValueConst value);

// Copies values between Godot 4 and QuickJS.
#pragma once

#include "api.h"
#include "quickjs.h"

JSValue variant_to_js(JSContext *context, GDExtensionConstVariantPtr variant, int depth);

// `variant` must be nil or uninitialised.
void variant_from_js(JSContext *context, JSValueConst value, GDExtensionVariantPtr variant);

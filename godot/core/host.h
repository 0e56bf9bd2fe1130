// What the engine cannot do in ECMAScript. src/godot/host.ts states the contract of each function.
#pragma once

#include "quickjs.h"

void host_add_bulk_copy(JSContext *context, JSValueConst host);
void host_add_ptys(JSContext *context, JSValueConst host);

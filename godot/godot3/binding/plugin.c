// The GDNative library. It adds one class, whose `dispatch(request)` reaches an object in the engine.
#include "engine.h"
#include "variants.h"

#define CLASS_NAME "GlassTTYNative"

const godot_gdnative_core_api_struct *api;
static const godot_gdnative_ext_nativescript_api_struct *nativescript;

// An instance needs no memory of its own: its pointer is the number of its object in the engine.
static void *create_instance(godot_object *owner, void *data) {
  return (void *)(uintptr_t)engine_new_object();
}

static void free_instance(godot_object *owner, void *data, void *instance) {
  engine_release_object((uint32_t)(uintptr_t)instance);
}

static godot_variant dispatch(godot_object *owner, void *data, void *instance, int count,
                              godot_variant **args) {
  godot_variant result;
  JSContext *context = count > 0 ? engine_enter() : NULL;
  if (!context) {
    api->godot_variant_new_nil(&result);
    return result;
  }
  JSValue request = variant_to_js(context, args[0], 0);
  JSValue reply = engine_dispatch(context, (uint32_t)(uintptr_t)instance, request);
  result = variant_from_js(context, reply);
  JS_FreeValue(context, reply);
  engine_leave();
  return result;
}

GDN_EXPORT void glasstty_gdnative_init(godot_gdnative_init_options *options) {
  api = options->api_struct;
  for (unsigned index = 0; index < api->num_extensions; index++) {
    if (api->extensions[index]->type != GDNATIVE_EXT_NATIVESCRIPT) continue;
    nativescript = (const godot_gdnative_ext_nativescript_api_struct *)api->extensions[index];
  }
}

GDN_EXPORT void glasstty_nativescript_init(void *handle) {
  nativescript->godot_nativescript_register_tool_class(
      handle, CLASS_NAME, "Reference", (godot_instance_create_func){.create_func = create_instance},
      (godot_instance_destroy_func){.destroy_func = free_instance});
  nativescript->godot_nativescript_register_method(
      handle, CLASS_NAME, "dispatch", (godot_method_attributes){GODOT_METHOD_RPC_MODE_DISABLED},
      (godot_instance_method){.method = dispatch});
}

GDN_EXPORT void glasstty_gdnative_terminate(godot_gdnative_terminate_options *options) {
  engine_stop();
}

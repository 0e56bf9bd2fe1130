// The GDExtension. It adds one class, whose `dispatch(request)` reaches an object in the engine.
#include "engine.h"
#include "variants.h"

#define CLASS_NAME "GlassTTYNative"
#define PROPERTY_USAGE_NIL_IS_VARIANT (1 << 17)

static GDExtensionClassLibraryPtr library;
static Slot class_name, base_name;

// An instance needs no memory of its own: its pointer is the number of its object in the engine.
static GDExtensionObjectPtr create_instance(void *data, GDExtensionBool notify) {
  GDExtensionObjectPtr owner = api.classdb_construct_object2(&base_name);
  api.object_set_instance(owner, &class_name, (void *)(uintptr_t)engine_new_object());
  return owner;
}

static void free_instance(void *data, GDExtensionClassInstancePtr instance) {
  engine_release_object((uint32_t)(uintptr_t)instance);
}

static void dispatch(void *data, GDExtensionClassInstancePtr instance,
                     const GDExtensionConstVariantPtr *args, GDExtensionInt count,
                     GDExtensionVariantPtr result, GDExtensionCallError *error) {
  if (count < 1) {
    *error = (GDExtensionCallError){GDEXTENSION_CALL_ERROR_TOO_FEW_ARGUMENTS, .expected = 1};
    return;
  }
  JSContext *context = engine_enter();
  if (!context) return;
  JSValue request = variant_to_js(context, args[0], 0);
  JSValue reply = engine_dispatch(context, (uint32_t)(uintptr_t)instance, request);
  variant_from_js(context, reply, result);
  JS_FreeValue(context, reply);
  engine_leave();
}

// As a variadic method it always gets Variants, so it needs no second form for typed calls.
static void register_dispatch(void) {
  Slot name = api_string_name("dispatch");
  Slot no_name = api_string_name("");
  Slot no_hint = api_construct(GDEXTENSION_VARIANT_TYPE_STRING);
  GDExtensionPropertyInfo reply = {
      .name = &no_name,
      .class_name = &no_name,
      .hint_string = &no_hint,
      .usage = PROPERTY_USAGE_NIL_IS_VARIANT,
  };
  GDExtensionClassMethodInfo method = {
      .name = &name,
      .call_func = dispatch,
      .method_flags = GDEXTENSION_METHOD_FLAG_NORMAL | GDEXTENSION_METHOD_FLAG_VARARG,
      .has_return_value = true,
      .return_value_info = &reply,
  };
  api.classdb_register_extension_class_method(library, &class_name, &method);
  api_destroy(GDEXTENSION_VARIANT_TYPE_STRING, &no_hint);
  api_destroy(GDEXTENSION_VARIANT_TYPE_STRING_NAME, &no_name);
  api_destroy(GDEXTENSION_VARIANT_TYPE_STRING_NAME, &name);
}

static void initialize(void *data, GDExtensionInitializationLevel level) {
  if (level != GDEXTENSION_INITIALIZATION_SCENE) return;
  class_name = api_string_name(CLASS_NAME);
  base_name = api_string_name("RefCounted");
  GDExtensionClassCreationInfo5 info = {
      .is_exposed = true,
      .create_instance_func = create_instance,
      .free_instance_func = free_instance,
  };
  api.classdb_register_extension_class5(library, &class_name, &base_name, &info);
  register_dispatch();
}

static void deinitialize(void *data, GDExtensionInitializationLevel level) {
  if (level != GDEXTENSION_INITIALIZATION_SCENE) return;
  api.classdb_unregister_extension_class(library, &class_name);
  api_destroy(GDEXTENSION_VARIANT_TYPE_STRING_NAME, &class_name);
  api_destroy(GDEXTENSION_VARIANT_TYPE_STRING_NAME, &base_name);
  engine_stop();
}

__attribute__((visibility("default"))) GDExtensionBool glasstty_init(
    GDExtensionInterfaceGetProcAddress get_function, GDExtensionClassLibraryPtr own_library,
    GDExtensionInitialization *initialization) {
  library = own_library;
  *initialization = (GDExtensionInitialization){
      .minimum_initialization_level = GDEXTENSION_INITIALIZATION_SCENE,
      .initialize = initialize,
      .deinitialize = deinitialize,
  };
  return api_load(get_function);
}

/** The entry of the bundle that QuickJS runs. godot/core/engine.c calls these two functions. */
import { setBulkCopy } from "../screen/bulk-copy.js";
import { EngineObject, type Reply, type Request } from "./engine-object.js";
import { native } from "./host.js";

const objects = new Map<number, EngineObject>();

function dispatch(id: number, request: Request): Reply {
  let object = objects.get(id);
  if (!object) {
    object = new EngineObject();
    objects.set(id, object);
  }
  return object.answer(request);
}

function release(id: number): void {
  const object = objects.get(id);
  objects.delete(id);
  object?.release();
}

setBulkCopy(native.bulkCopy);
Object.assign(globalThis, { dispatch, release });

tool
extends Reference
# An off-screen picture that keeps its pixels, so that only what changed is drawn into it.

var viewport := VisualServer.viewport_create()
var item := VisualServer.canvas_item_create()
var texture := VisualServer.viewport_get_texture(viewport)

var _canvas := VisualServer.canvas_create()
var _parts := []


func _init() -> void:
	VisualServer.viewport_set_usage(viewport, VisualServer.VIEWPORT_USAGE_2D_NO_SAMPLING)
	VisualServer.viewport_set_disable_3d(viewport, true)
	VisualServer.viewport_set_hdr(viewport, false)
	VisualServer.viewport_set_vflip(viewport, true)
	VisualServer.viewport_set_transparent_background(viewport, true)
	VisualServer.viewport_set_update_mode(viewport, VisualServer.VIEWPORT_UPDATE_DISABLED)
	VisualServer.viewport_attach_canvas(viewport, _canvas)
	VisualServer.canvas_item_set_parent(item, _canvas)


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		for rid in _parts + [item, viewport, _canvas]:
			VisualServer.free_rid(rid)


# Starts drawing the layer, before `parent`.
func attach(parent: RID) -> void:
	VisualServer.viewport_set_parent_viewport(viewport, parent)
	VisualServer.viewport_set_active(viewport, true)


# Erases the picture.
func reset(size: Vector2) -> void:
	forget_commands()
	VisualServer.viewport_set_size(viewport, int(size.x), int(size.y))
	VisualServer.viewport_set_clear_mode(viewport, VisualServer.VIEWPORT_CLEAR_ONLY_NEXT_FRAME)


# Gives a canvas item that draws only inside `rect`.
func add_part(rect: Rect2) -> RID:
	var part := VisualServer.canvas_item_create()
	VisualServer.canvas_item_set_parent(part, item)
	VisualServer.canvas_item_set_custom_rect(part, true, rect)
	VisualServer.canvas_item_set_clip(part, true)
	_parts.append(part)
	return part


# Has the commands carried out in the coming frame.
func render() -> void:
	VisualServer.viewport_set_update_mode(viewport, VisualServer.VIEWPORT_UPDATE_ONCE)


func forget_commands() -> void:
	VisualServer.canvas_item_clear(item)
	for part in _parts:
		VisualServer.free_rid(part)
	_parts.clear()

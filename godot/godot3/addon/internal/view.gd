tool
extends Reference
# Shows a Terminal: keeps its canvas up to date and draws it.

const Canvas := preload("canvas.gd")
const EngineLink := preload("engine_link.gd")
const Look := preload("look.gd")

const _NEVER := INF

var _terminal: Control
var _engine: EngineLink
var _look: Look
var _canvas: Canvas
var _due_time := _NEVER
var _frame_of_new_glyphs := -1


func _init(terminal: Control, engine: EngineLink) -> void:
	_terminal = terminal
	_engine = engine


func enter_tree() -> void:
	_canvas = Canvas.new(_terminal.get_viewport().get_viewport_rid())
	update_look()


func exit_tree() -> void:
	VisualServer.canvas_item_clear(_terminal.get_canvas_item())
	_canvas = null


func update_look() -> void:
	if not _canvas:
		return
	_look = Look.new(_terminal)
	_canvas.look = _look
	_engine.invoke("terminal.setColors", [_look.named_colors, _look.ansi_colors])
	_engine.invoke("view.setCellSize", [_look.cell_size.x, _look.cell_size.y])
	fit()


func fit() -> void:
	if _look:
		var room := _terminal.rect_size / _look.cell_size
		_engine.invoke("terminal.fit", [room.x, room.y])


func get_cell_size() -> Vector2:
	return _look.cell_size if _canvas else Look.new(_terminal).cell_size


func get_cursor_rect() -> Rect2:
	var cursor: Dictionary = _engine.invoke("terminal.cursor", [], {col = 0, row = 0})
	return Rect2(Vector2(cursor.col, cursor.row) * get_cell_size(), get_cell_size())


func invalidate() -> void:
	_terminal.update()
	# Godot ignores that while the node is drawing.
	_due_time = 0


# Call every frame. It paints what time alone changes, such as a blinking cursor.
func tick() -> void:
	# Among many viewports, Godot 3 may draw the picture before the atlas that it reads.
	if _frame_of_new_glyphs >= 0 and _frame_of_new_glyphs != Engine.get_frames_drawn():
		_frame_of_new_glyphs = -1
		_engine.invoke("view.repeatNewGlyphs")
	if OS.get_ticks_msec() >= _due_time and _terminal.is_visible_in_tree() and _paint():
		_terminal.update()


func draw() -> void:
	_paint()
	if _canvas.grid_size == Vector2.ZERO:
		return
	var size := _terminal.rect_size
	var grid := Rect2(Vector2.ZERO, _canvas.grid_size * _look.cell_size)
	var shown := grid.clip(Rect2(Vector2.ZERO, size))
	var end := shown.end
	VisualServer.canvas_item_add_texture_rect_region(
		_terminal.get_canvas_item(), shown, _canvas.get_texture(), shown, Color.white, false, RID()
	)
	_terminal.draw_rect(Rect2(end.x, 0, size.x - end.x, size.y), _canvas.background)
	_terminal.draw_rect(Rect2(0, end.y, end.x, size.y - end.y), _canvas.background)


# Returns true if the size or the background may have changed.
func _paint() -> bool:
	if not _canvas.can_paint():
		_due_time = 0
		return false
	var frame: Dictionary = _engine.invoke("view.take", [Engine.get_idle_frames()], {})
	_due_time = OS.get_ticks_msec() + _engine.invoke("view.restTime", [], _NEVER)
	if frame.empty():
		return false
	_canvas.paint(frame)
	if frame.glyphs:
		_frame_of_new_glyphs = Engine.get_frames_drawn()
	return frame.palette != null

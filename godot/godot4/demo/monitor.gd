extends MeshInstance3D
## Shows a terminal on a quad. A SubViewport gets no input by itself, so this passes it on.

@onready var _screen: SubViewport = $Screen


func _ready() -> void:
	var material := StandardMaterial3D.new()
	material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	material.albedo_texture = _screen.get_texture()
	material_override = material


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventMouse:
		var pixel: Variant = _pixel_under(event.position)
		if pixel == null:
			return
		event = event.duplicate()
		event.position = pixel
	_screen.push_input(event)
	get_viewport().set_input_as_handled()


## The pixel of the screen that the camera sees at a point, or null if it looks past the plane.
func _pixel_under(point: Vector2) -> Variant:
	var camera := get_viewport().get_camera_3d()
	var plane := Plane(global_basis.z, global_position)
	var hit: Variant = plane.intersects_ray(camera.global_position, camera.project_ray_normal(point))
	if hit == null:
		return null
	var local := to_local(hit)
	var share := Vector2(local.x, -local.y) / (mesh as QuadMesh).size + Vector2(0.5, 0.5)
	return share * Vector2(_screen.size)

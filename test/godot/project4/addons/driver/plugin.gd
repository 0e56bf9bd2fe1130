@tool
extends EditorPlugin


func _enter_tree() -> void:
	if OS.has_environment("DRIVER_PORT"):
		add_child(load("res://driver.gd").new())

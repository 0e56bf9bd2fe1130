extends Node


func _ready() -> void:
	$Terminal.grab_focus()
	$PTY.fork()


func _on_shell_exited(_exit_code: int, _signum: int) -> void:
	get_tree().quit()

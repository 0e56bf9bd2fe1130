extends TabContainer

## What takes the keyboard in each tab.
@onready var _inputs: Array[Control] = [
	$Shell, $"In 3D/World/Monitor/Screen/Terminal", $Console, $Remote/Link
]


func _ready() -> void:
	tab_changed.connect(_focus_tab)
	_focus_tab(current_tab)


func _focus_tab(index: int) -> void:
	_inputs[index].grab_focus()

extends Terminal
## A game's console, with no process behind it. Ctrl-D ends it.

const COMMANDS: PackedStringArray = ["clear", "fps", "help", "time"]

@onready var _prompt := TerminalPrompt.new(self)


func _ready() -> void:
	_prompt.completer = func(_word: String, _before: String) -> PackedStringArray: return COMMANDS
	_prompt.print_line("Type a command. Tab completes it, and Up recalls the last one.")
	while true:
		var line: Variant = await _prompt.read_line("\u001b[1;92m>\u001b[m ")
		if line == null:
			return
		_run(line.strip_edges())


# Godot leaks a function that is still waiting when its node is freed.
func _exit_tree() -> void:
	_prompt.close()


func _run(command: String) -> void:
	match command:
		"":
			pass
		"clear":
			clear()
		"fps":
			_prompt.print_line(str(Engine.get_frames_per_second()))
		"time":
			_prompt.print_line(Time.get_time_string_from_system())
		_:
			_prompt.print_line("The commands are %s." % ", ".join(COMMANDS))

extends Terminal
## A game's console, with no process behind it.

const COMMANDS: PackedStringArray = ["clear", "fps", "help", "time"]


func _ready() -> void:
	var prompt := TerminalPrompt.new(self)
	prompt.completer = func(_word: String, _before: String) -> PackedStringArray: return COMMANDS
	prompt.print_line("Type a command. Tab completes it, and Up recalls the last one.")
	while true:
		var line: Variant = await prompt.read_line("\u001b[1;92m>\u001b[m ")
		match line:
			null, "":
				pass
			"clear":
				clear()
			"fps":
				prompt.print_line(str(Engine.get_frames_per_second()))
			"time":
				prompt.print_line(Time.get_time_string_from_system())
			_:
				prompt.print_line("The commands are %s." % ", ".join(COMMANDS))

@tool
class_name TerminalPrompt
extends RefCounted
## Reads lines from a [Terminal] that has no program, with editing, history and completion.
##
## [codeblock]
## var prompt := TerminalPrompt.new($Terminal)
## var line: Variant = await prompt.read_line("> ")
## while line != null:
##     prompt.print_line("You said " + line)
##     line = await prompt.read_line("> ")
## [/codeblock]

## Ctrl-C was pressed. The line is abandoned and asked for again.
signal interrupted
signal _line_read

const _EngineLink := preload("internal/engine_link.gd")

## Called on Tab as [code]completer(word, before_cursor)[/code]. It returns the strings that the
## word could become, and may await. Those that do not start with the word are left out.
var completer: Callable

var _engine: _EngineLink
var _is_open := false
var _answers := []


## [param history] holds earlier lines, oldest first. A Terminal has one prompt at a time.
func _init(terminal: Terminal, history := PackedStringArray(), history_limit := 1000) -> void:
	if not terminal:
		push_error("GlassTTY: TerminalPrompt needs a Terminal, not null")
		return
	_engine = terminal._engine
	_engine.invoke("prompt.open", [Array(history), history_limit])
	_is_open = _engine.error == OK
	if _is_open:
		_engine.event.connect(_on_engine_event)


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE and _is_open:
		_engine.invoke("prompt.close")


## Shows [param prompt] and returns the line that is typed, as a [String]; call it with
## [code]await[/code]. Returns [code]null[/code] for Ctrl-D on an empty line, and once closed.
## With [param secret] it shows asterisks and keeps the line from the history.
func read_line(prompt := "", secret := false) -> Variant:
	if not _is_open:
		return null
	_engine.invoke("prompt.readLine", [prompt, secret])
	# A line that was typed ahead is there already.
	if _answers.is_empty() and _engine.error == OK:
		await _line_read
	return _answers.pop_front()


## Shows text, which may be styled, above the line that is being typed.
func print_line(text: String) -> void:
	if _is_open:
		_engine.invoke("prompt.print", [text])


## Returns the lines that were entered, oldest first.
func get_history() -> PackedStringArray:
	return PackedStringArray(_engine.invoke("prompt.history", [], []) if _is_open else [])


## Stops listening. A [method read_line] that is waiting returns [code]null[/code].
func close() -> void:
	if _is_open:
		_is_open = false
		_engine.invoke("prompt.close")
		_engine.event.disconnect(_on_engine_event)


func _on_engine_event(event: String, args: Array) -> void:
	match event:
		"prompt_read":
			_answers.append(args[0])
			_line_read.emit()
		"prompt_interrupted":
			interrupted.emit()
		"prompt_completing":
			_complete(args[0], args[1], args[2])


func _complete(ticket: int, word: String, before_cursor: String) -> void:
	var candidates: Variant = []
	if completer.is_valid():
		candidates = await completer.call(word, before_cursor)
	if candidates is PackedStringArray:
		candidates = Array(candidates)
	_engine.invoke("prompt.complete", [ticket, candidates])

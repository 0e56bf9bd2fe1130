@tool
@icon("icons/pty.svg")
class_name PTY
extends Node
## A pseudoterminal that runs a program, on Linux and macOS.
##
## Point [member terminal_path] at a [Terminal] and call [method fork]. Each frame it reads for a
## few milliseconds at most, and the rest of the output waits. Freeing the node ends the program.

## Output of the program.
signal data_received(data: PackedByteArray)
## The program has ended, and all its output was emitted. [param signum] is the signal that ended
## it, or 0.
signal exited(exit_code: int, signum: int)

const SIGHUP := 1 ## The terminal hung up.
const SIGINT := 2 ## An interrupt, as from Ctrl-C.
const SIGQUIT := 3 ## Quit, and dump core.
const SIGILL := 4 ## An illegal instruction.
const SIGTRAP := 5 ## A breakpoint.
const SIGABRT := 6 ## An abort.
const SIGFPE := 8 ## An arithmetic fault.
const SIGKILL := 9 ## Ends the program, which cannot prevent it.
const SIGSEGV := 11 ## A bad memory access.
const SIGPIPE := 13 ## A write to a pipe with no reader.
const SIGALRM := 14 ## A timer ran out.
const SIGTERM := 15 ## A request to end.

const IPCSIGNAL_SIGHUP := SIGHUP ## GodotXterm 4's name for [constant SIGHUP].
const IPCSIGNAL_SIGINT := SIGINT ## GodotXterm 4's name for [constant SIGINT].
const IPCSIGNAL_SIGQUIT := SIGQUIT ## GodotXterm 4's name for [constant SIGQUIT].
const IPCSIGNAL_SIGILL := SIGILL ## GodotXterm 4's name for [constant SIGILL].
const IPCSIGNAL_SIGTRAP := SIGTRAP ## GodotXterm 4's name for [constant SIGTRAP].
const IPCSIGNAL_SIGABRT := SIGABRT ## GodotXterm 4's name for [constant SIGABRT].
const IPCSIGNAL_SIGFPE := SIGFPE ## GodotXterm 4's name for [constant SIGFPE].
const IPCSIGNAL_SIGKILL := SIGKILL ## GodotXterm 4's name for [constant SIGKILL].
const IPCSIGNAL_SIGSEGV := SIGSEGV ## GodotXterm 4's name for [constant SIGSEGV].
const IPCSIGNAL_SIGPIPE := SIGPIPE ## GodotXterm 4's name for [constant SIGPIPE].
const IPCSIGNAL_SIGALRM := SIGALRM ## GodotXterm 4's name for [constant SIGALRM].
const IPCSIGNAL_SIGTERM := SIGTERM ## GodotXterm 4's name for [constant SIGTERM].

const _EngineLink := preload("internal/engine_link.gd")
const _TerminalFinder := preload("internal/terminal_finder.gd")

## The [Terminal] to connect: data both ways, and its size. Setting this disconnects the last one.
@export_node_path("Terminal") var terminal_path := NodePath():
	get = get_terminal_path, set = set_terminal_path
## The width that the program is told. Setting it resizes.
@export_range(1, 2048) var cols := 80:
	get = get_cols, set = set_cols
## The height that the program is told. Setting it resizes.
@export_range(1, 2048) var rows := 24:
	get = get_rows, set = set_rows
## Environment variables for the next [method fork].
@export var env := {"COLORTERM": "truecolor", "TERM": "xterm-256color"}:
	get = get_env, set = set_env
## Lays [member env] over Godot's own environment. Otherwise the program gets [member env] alone.
@export var use_os_env := true:
	get = get_use_os_env, set = set_use_os_env

var _engine := _EngineLink.new(self, ["data_received", "exited"])
var _terminal: Terminal


## Runs [param file], by default [code]$SHELL[/code] or else [code]sh[/code], in the folder
## [param cwd]. A size of 0 stands for the present one, which is the connected terminal's.
## [br][br]
## Returns [constant ERR_FILE_NOT_FOUND] for a missing program, [constant ERR_FILE_BAD_PATH] for a
## missing folder, and [constant ERR_ALREADY_IN_USE] while a program runs.
func fork(file := "", args := PackedStringArray(), cwd := ".", p_cols := 0, p_rows := 0) -> Error:
	var program := ProjectSettings.globalize_path(file)
	var command := [program, Array(args), ProjectSettings.globalize_path(cwd)]
	return _begin("pty.fork", command + [p_cols, p_rows, env.keys(), env.values(), use_os_env])


## Opens a pseudoterminal with no program. Others can use it through [method get_pts_name].
func open(p_cols := 0, p_rows := 0) -> Error:
	return _begin("pty.open", [p_cols, p_rows])


## Hangs up, and ends the program if that does not. It emits no [signal exited].
func close() -> void:
	_engine.invoke("pty.close")


## Sends a [String] or a [PackedByteArray] to the program. What it has no room for yet is kept.
func write(data: Variant) -> void:
	_engine.invoke("pty.write", [data])


## Tells the program a new size.
func resize(p_cols: int, p_rows: int) -> void:
	_engine.invoke("pty.resize", [p_cols, p_rows])


## Like [method resize], with the columns in [code]x[/code] and the rows in [code]y[/code].
func resizev(size: Vector2i) -> void:
	resize(size.x, size.y)


## Sends a signal to the program, if there is one.
func kill(signum := SIGHUP) -> void:
	_engine.invoke("pty.kill", [signum])


## Returns the path of the device, such as [code]/dev/pts/3[/code], or an empty string if closed.
func get_pts_name() -> String:
	return _engine.invoke("pty.ptsName", [], "")


## Returns the program's process ID, or 0 if none runs.
func get_pid() -> int:
	return _engine.invoke("pty.pid", [], 0)


func get_terminal_path() -> NodePath:
	return terminal_path


func set_terminal_path(path: NodePath) -> void:
	terminal_path = path
	_use_terminal(_TerminalFinder.find(self, path, is_inside_tree()))


func get_cols() -> int:
	return _engine.invoke("pty.cols", [], cols)


func set_cols(count: int) -> void:
	resize(count, get_rows())


func get_rows() -> int:
	return _engine.invoke("pty.rows", [], rows)


func set_rows(count: int) -> void:
	resize(get_cols(), count)


func get_env() -> Dictionary:
	return env


func set_env(variables: Dictionary) -> void:
	env = variables


func get_use_os_env() -> bool:
	return use_os_env


func set_use_os_env(enabled: bool) -> void:
	use_os_env = enabled


func _notification(what: int) -> void:
	# The Terminal may be a sibling that is about to be added.
	if what == NOTIFICATION_ENTER_TREE and not _find_terminal(false):
		_find_terminal.call_deferred(true)


func _begin(member: String, args: Array) -> Error:
	_find_terminal(true)
	_engine.invoke(member, args)
	# Deferred, since there is no tree yet in the _init of a script that is the main loop.
	_engine.start_pumping.call_deferred()
	return _engine.error


# A node that was moved keeps its Terminal, unless the path now leads to another.
func _find_terminal(is_required: bool) -> bool:
	var is_connected_now := is_instance_valid(_terminal)
	var found := _TerminalFinder.find(self, terminal_path, is_required and not is_connected_now)
	if found and found != _terminal:
		_use_terminal(found)
	return found != null


# The connections are not persistent, so neither a saved scene nor a duplicate carries them.
func _use_terminal(terminal: Terminal) -> void:
	if is_instance_valid(_terminal):
		data_received.disconnect(_terminal.write)
		_terminal.data_sent.disconnect(write)
		_terminal.size_changed.disconnect(resizev)
	_terminal = terminal
	if not terminal:
		return
	_connect_once(data_received, terminal.write)
	_connect_once(terminal.data_sent, write)
	_connect_once(terminal.size_changed, resizev)
	resize(terminal.cols, terminal.rows)


# A scene that was saved with GodotXterm has these connections already.
static func _connect_once(source: Signal, listener: Callable) -> void:
	if not source.is_connected(listener):
		source.connect(listener)

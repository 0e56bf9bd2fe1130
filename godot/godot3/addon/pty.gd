tool
class_name PTY, "icons/pty.svg"
extends Node
# A pseudoterminal that runs a program. Point `terminal_path` at a Terminal and call `fork`.
# Each frame it reads for a few milliseconds at most. Freeing the node ends the program.

# A PoolByteArray of the program's output.
signal data_received(data)
# The program has ended, and all its output was emitted. `signum` is the signal that ended it, or 0.
signal exited(exit_code, signum)

enum Signal {
	SIGHUP = 1,
	SIGINT = 2,
	SIGQUIT = 3,
	SIGILL = 4,
	SIGTRAP = 5,
	SIGABRT = 6,
	SIGFPE = 8,
	SIGKILL = 9,
	SIGSEGV = 11,
	SIGPIPE = 13,
	SIGALRM = 14,
	SIGTERM = 15,
}

const _EngineLink := preload("internal/engine_link.gd")
const _Terminal := preload("terminal.gd")

# The Terminal to connect: data both ways, and its size. Setting this disconnects the last one.
export var terminal_path := NodePath() setget set_terminal_path
# The size that the program is told. Setting one resizes.
export var cols := 80 setget set_cols, get_cols
export var rows := 24 setget set_rows, get_rows
# Environment variables for the next `fork`.
export var env := {"COLORTERM": "truecolor", "TERM": "xterm-256color"}
# Lays `env` over Godot's own environment. Otherwise the program gets `env` alone.
export var use_os_env := true

var _engine := _EngineLink.new(self, ["data_received", "exited"])
var _terminal: _Terminal


# Runs `file`, by default $SHELL or else sh, and returns an Error.
# A size of 0 stands for the present one, which is the connected terminal's.
func fork(file := "", args := PoolStringArray(), cwd := ".", p_cols := 0, p_rows := 0) -> int:
	var program := ProjectSettings.globalize_path(file)
	var command := [program, Array(args), ProjectSettings.globalize_path(cwd)]
	return _begin("pty.fork", command + [p_cols, p_rows, env.keys(), env.values(), use_os_env])


# Opens a pseudoterminal with no program, and returns an Error. See `get_pts_name`.
func open(p_cols := 0, p_rows := 0) -> int:
	return _begin("pty.open", [p_cols, p_rows])


# Hangs up, and ends the program if that does not. It emits no `exited`.
func close() -> void:
	_engine.invoke("pty.close")


# Sends a String or a PoolByteArray to the program. What it has no room for yet is kept.
func write(data) -> void:
	_engine.invoke("pty.write", [data])


func resize(p_cols: int, p_rows: int) -> void:
	_engine.invoke("pty.resize", [p_cols, p_rows])


func resizev(size: Vector2) -> void:
	resize(int(size.x), int(size.y))


func kill(signum: int = Signal.SIGHUP) -> void:
	_engine.invoke("pty.kill", [signum])


# The path of the device, or an empty string if it is closed.
func get_pts_name() -> String:
	return _engine.invoke("pty.ptsName", [], "")


# The program's process ID, or 0 if none runs.
func get_pid() -> int:
	return _engine.invoke("pty.pid", [], 0)


func set_terminal_path(path: NodePath) -> void:
	terminal_path = path
	_use_terminal(_look_up(is_inside_tree()))


func get_cols() -> int:
	return _engine.invoke("pty.cols", [], cols)


func set_cols(count: int) -> void:
	resize(count, get_rows())


func get_rows() -> int:
	return _engine.invoke("pty.rows", [], rows)


func set_rows(count: int) -> void:
	resize(get_cols(), count)


func _notification(what: int) -> void:
	# The Terminal may be a sibling that is about to be added.
	if what == NOTIFICATION_ENTER_TREE and not _find_terminal(false):
		call_deferred("_find_terminal", true)


func _begin(member: String, args: Array) -> int:
	_find_terminal(true)
	_engine.invoke(member, args)
	# Deferred, since there is no tree yet in the _init of a script that is the main loop.
	_engine.call_deferred("start_pumping")
	return _engine.error


# A node that was moved keeps its Terminal, unless the path now leads to another.
func _find_terminal(is_required: bool) -> bool:
	var found := _look_up(is_required and not is_instance_valid(_terminal))
	if found and found != _terminal:
		_use_terminal(found)
	return found != null


# A node that is merely missing may still be added, so that is an error only if `is_required`.
func _look_up(is_required: bool) -> _Terminal:
	if terminal_path.is_empty():
		return null
	var can_resolve := is_inside_tree() or not terminal_path.is_absolute()
	var node := get_node_or_null(terminal_path) if can_resolve else null
	if node and not node is _Terminal:
		var message := 'GlassTTY: terminal_path "%s" leads to a %s, not to a Terminal'
		push_error(message % [terminal_path, node.get_class()])
		return null
	if not node and is_required:
		push_error('GlassTTY: terminal_path "%s" leads to no node' % terminal_path)
	return node as _Terminal


# The connections are not persistent, so neither a saved scene nor a duplicate carries them.
func _use_terminal(terminal: _Terminal) -> void:
	if is_instance_valid(_terminal):
		disconnect("data_received", _terminal, "write")
		_terminal.disconnect("data_sent", self, "write")
		_terminal.disconnect("size_changed", self, "resizev")
	_terminal = terminal
	if not terminal:
		return
	_connect_once(self, "data_received", terminal, "write")
	_connect_once(terminal, "data_sent", self, "write")
	_connect_once(terminal, "size_changed", self, "resizev")
	resize(terminal.cols, terminal.rows)


static func _connect_once(source: Object, event: String, target: Object, method: String) -> void:
	if not source.is_connected(event, target, method):
		source.connect(event, target, method)

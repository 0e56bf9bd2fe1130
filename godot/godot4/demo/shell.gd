extends PTY
## Runs the user's shell, and a new one whenever that ends.


func _ready() -> void:
	exited.connect(fork.unbind(2))
	fork()

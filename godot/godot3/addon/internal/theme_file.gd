tool
extends Reference
# Since 3.5, Godot drops a theme item with a space in its name as it loads the theme. The first
# generation of GodotXterm's themes has nine, such as "Light Red", so they are read from the file.


# Gives the items by paths such as "colors/Light Red".
static func read_dropped_items(theme: Theme) -> Dictionary:
	var path := theme.resource_path.get_slice("::", 0)
	var file := File.new()
	if not path.get_extension() in ["tres", "tscn"] or file.open(path, File.READ) != OK:
		return {}
	var text := file.get_as_text()

	var header := "[resource]"
	if "::" in theme.resource_path:
		header = '[sub_resource type="Theme" id=%s]' % theme.resource_path.get_slice("::", 1)
	var section := text.get_slice(header, 1).get_slice("\n[", 0)

	var items := {}
	for found in _regex('(?m)^"Terminal/(\\w+/\\w+ \\w+)" = (\\w+)\\( *(.*?) *\\)').search_all(section):
		var value = _parse(found.get_string(2), found.get_string(3), path, text)
		if value != null:
			items[found.get_string(1)] = value
	return items


static func _parse(type: String, argument: String, path: String, text: String):
	match type:
		"Color":
			return str2var("Color(%s)" % argument)
		"ExtResource":
			var found := _regex('ext_resource path="(.*?)".* id=%d\\]' % int(argument)).search(text)
			var target := found.get_string(1) if found else ""
			if target:
				return load(target if target.is_abs_path() else path.get_base_dir().plus_file(target))
		"SubResource":
			# A resource inside a file can only be had while something else still holds it.
			var target := "%s::%s" % [path, argument]
			return load(target) if ResourceLoader.has_cached(target) else null
	return null


static func _regex(pattern: String) -> RegEx:
	var regex := RegEx.new()
	regex.compile(pattern)
	return regex

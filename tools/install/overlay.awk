# SPDX-License-Identifier: GPL-2.0
# od -An -v -tu1 FILE.dtbo | awk -f overlay.awk
# What a Raspberry Pi's firmware makes of an overlay. The environment has its NAME,
# its PARAMETERS with commas between them, and the compatibles of the driver's PARTS.
# Prints, for seglcd-keep:
#   parameter NAME        each one that the overlay has
#   display BUS ADDRESS   each address of a display; BUS is a label, alias or path
#   error TEXT            why that line cannot work

BEGIN {
	range["nxp,backplanes"] = "1 4"
	range["nxp,bias-divider"] = "2 3"
	range["nxp,first-output"] = "0 1279"
	range["nxp,frame-rate-hz"] = "1 999"
	range["nxp,num-digits"] = "1 999"
	range["nxp,subaddresses"] = "0 7"
	split("y yes on true down up", list, " ")
	for (i in list) word[list[i]] = list[i] == "up" ? 2 : 1
	split("n no off false", list, " ")
	for (i in list) word[list[i]] = 0
	split(ENVIRON["PARTS"], list, " ")
	for (i in list) {
		ours[list[i]]
		chip[substr(list[i], index(list[i], ",") + 1)]
	}
}

{ for (i = 1; i <= NF; i++) byte[size++] = $i + 0 }

function error(text) {
	print "error", text
}

function cell(at) {
	return ((byte[at] * 256 + byte[at + 1]) * 256 + byte[at + 2]) * 256 + byte[at + 3]
}

function string(at,   text) {
	for (text = ""; byte[at]; at++) text = text sprintf("%c", byte[at])
	return text
}

function padded(count) {
	return int((count + 3) / 4) * 4
}

# A property lies from start[PATH, NAME] to end[PATH, NAME]. Those that tell which
# display is where are also in value[PATH, NAME].
function read_property(path, name, at, count,   text) {
	start[path, name] = at
	end[path, name] = at + count
	if (name == "phandle") node_of[cell(at)] = path
	if (name == "reg") value[path, name] = cell(at)
	if (name == "target-path") value[path, name] = string(at)
	if (path == "/__overrides__") print "parameter", name
	for (; at < end[path, name]; at += length(text) + 1) {
		if (path != "/__fixups__" && name != "compatible") break
		text = string(at)
		if (path == "/__fixups__") label_at[text] = name
		else if (text in ours) value[path, name] = text
	}
}

function read_tree(   at, token, path, name) {
	for (at = cell(8); at < size && (token = cell(at)) != 9; ) {
		at += 4
		if (token == 1) {
			name = string(at)
			at += padded(length(name) + 1)
			if (name == "") continue
			if (name == "__overlay__") active[path] = 1
			if (name == "__overlay__" || name == "__dormant__") fragment[++fragments] = path
			node[++nodes] = path = path "/" name
		} else if (token == 2) {
			sub("/[^/]*$", "", path)
		} else if (token == 3) {
			read_property(path, string(cell(12) + cell(at + 4)), at + 8, cell(at))
			at += 8 + padded(cell(at))
		}
	}
	return token == 9 && size >= cell(4)
}

# As C reads it, or -1.
function number(text,   base, result, digit) {
	base = sub(/^0[xX]/, "", text) ? 16 : text ~ /^0/ ? 8 : 10
	for (result = text == "" ? -1 : 0; text != ""; text = substr(text, 2)) {
		digit = index("0123456789abcdef", tolower(substr(text, 1, 1))) - 1
		if (digit < 0 || digit >= base) return -1
		result = result * base + digit
	}
	return result
}

# Every part answers within 0x38 to 0x3f.
function is_address(address) {
	return address >= 56 && address <= 63
}

function check_address(name, text,   meant) {
	if (is_address(number(text))) return
	meant = number(text ~ /^0[xX]/ ? text : "0x" text)
	if (is_address(meant / 2)) meant /= 2
	if (is_address(meant))
		error(sprintf("%s=%s is no 7-bit address of a display; write %s=0x%x",
			      name, text, name, meant))
	else
		error(name "=" text " is no address of a display; those are 0x38 to 0x3f")
}

function check_number(name, text, property,   limit, meant) {
	meant = text
	sub(/^0+/, "", meant)
	if (meant ~ /^[0-9]+$/ && meant + 0 != number(text)) {
		error(name "=" text " is read as octal; write " name "=" meant)
	} else if (property in range) {
		split(range[property], limit, " ")
		if (property == "nxp,backplanes" && text == "static")
			error(name " takes a number; for static drive, write " name "=1")
		else if (number(text) < limit[1] + 0 || number(text) > limit[2] + 0)
			error(name " takes a number from " limit[1] " to " limit[2] ", not '" text "'")
	} else {
		sub(/^[-+]/, "", text)
		if (!(text in word) && number(text) < 0)
			error(name " takes on, off or a number such as 10 or 0x3e, not '" text "'")
	}
}

function is_on(name, text) {
	if (!(text in word) && number(text) < 0) error(name " takes on or off, not '" text "'")
	return text in word ? word[text] : number(text) > 0
}

function switch_fragments(action, on,   sign) {
	for (; match(action, /^[-+=!][0-9]+/); action = substr(action, RLENGTH + 1)) {
		sign = substr(action, 1, 1)
		active["/fragment@" substr(action, 2, RLENGTH - 1)] = \
			sign == "+" || sign == "=" && on || sign == "!" && !on
	}
}

# A table is {KEY=VALUE,KEY,...}. An empty entry lets other keys through, and one
# that is only =VALUE stands for them.
function look_up(name, text, table,   entry, count, i, key, other, keys) {
	count = split(table, entry, ",")
	for (i = 1; i <= count; i++) {
		key = entry[i]
		sub(/=.*/, "", key)
		sub(/^[^=]*=/, "", entry[i])
		if (key == "") other = entry[i] == "" ? text : entry[i]
		else if (key == text) return entry[i]
		else keys = keys " " key
	}
	if (other == "") error(name " takes one of" keys ", not '" text "'")
	return other
}

function assign(name, text, path, property, kind) {
	if (kind == "") {
		if (property == "target-path" && (text !~ /^[a-zA-Z\/]/ || text ~ /^(on$|\/dev\/)/))
			error(name " takes an alias or a path of the device tree, such as i2c_gpio")
		value[path, property] = text
	} else if (kind ~ /^[?!]/) {
		is_on(name, text)
	} else if (kind == ":0" && property == "reg" && (path, "compatible") in value) {
		check_address(name, text)
		chosen[path] = number(text)
	} else if (kind != "[") {
		check_number(name, text, property)
	}
}

function assign_literal(path, property, text) {
	if (property == "reg") {
		value[path, property] = number(text)
		delete chosen[path]
	} else if (property == "target-path" || text in ours) {
		value[path, property] = text
	}
}

# A parameter is a list of a phandle and a string: PROPERTY, its kind, and perhaps
# =LITERAL or a table. A phandle of 0 switches fragments.
function apply(name, text,   key, at, phandle, action, property, kind, given, label) {
	key = "/__overrides__" SUBSEP name
	for (at = start[key]; at < end[key]; ) {
		phandle = cell(at)
		action = string(at + 4)
		at += 4 + length(action) + 1
		if (!phandle) {
			switch_fragments(action, is_on(name, text))
			continue
		}
		match(action, /^[^={]*/)
		property = kind = substr(action, 1, RLENGTH)
		given = substr(action, RLENGTH + 1)
		sub(/[.;:#?![].*/, "", property)
		kind = substr(kind, length(property) + 1)
		if (given == "") {
			assign(name, text, node_of[phandle], property, kind)
		} else if (given ~ /^[{].*[}]$/) {
			given = look_up(name, text, substr(given, 2, length(given) - 2))
			assign(name, given, node_of[phandle], property, kind)
		} else if (given ~ /^[{]/) {
			# A table with cells in it is left to the firmware.
			return
		} else if (given != "=") {
			assign_literal(node_of[phandle], property, substr(given, 2))
		} else if (kind == "") {
			assign_literal(node_of[phandle], property, string(at))
			at += length(string(at)) + 1
		} else if (kind != "[") {
			label = "/__overrides__:" name ":" at - start[key]
			if (label in label_at) label_at[node_of[phandle] ":" property ":0"] = label_at[label]
			else assign_literal(node_of[phandle], property, cell(at))
			at += 4
		}
	}
}

function apply_all(   list, count, i, name, text, named) {
	count = split(ENVIRON["PARAMETERS"], list, ",")
	for (i = 1; i <= count; i++) {
		name = text = list[i]
		sub(/=.*/, "", name)
		if (!sub(/^[^=]*=/, "", text)) text = "on"
		if (!(("/__overrides__", name) in start)) {
			error(ENVIRON["NAME"] " has no parameter '" name "'")
			continue
		}
		apply(name, text)
		if (!(name in chip) || !is_on(name, text)) continue
		if (named != "" && named != name) error("name one chip, not " named " and " name)
		named = name
	}
}

# Of two targets, the firmware takes the path. Empty for a node of the overlay itself.
function bus_of(path) {
	if ((path, "target-path") in value) return value[path, "target-path"]
	return (path ":target:0") in label_at ? label_at[path ":target:0"] : ""
}

# Fragments that change the overlay itself come first.
function merge_own(   i, path, body, into, key, names, n) {
	split("compatible reg target-path", names, " ")
	for (i = 1; i <= fragments; i++) {
		path = fragment[i]
		if (!active[path] || bus_of(path) != "") continue
		into = node_of[cell(start[path, "target"])]
		for (n = 1; n <= 3; n++)
			for (body = 0; body < 2; body++) {
				key = path (body ? "/__overlay__" : "/__dormant__") SUBSEP names[n]
				if (key in value) value[into, names[n]] = value[key]
			}
	}
}

function print_display(path,   step, bus, usual, at) {
	split(path, step, "/")
	if (!active["/" step[2]] || (bus = bus_of("/" step[2])) == "") return
	usual = value[path, "reg"]
	# A part's pins choose among the lower four addresses, or among the upper.
	if (path in chosen && is_address(usual) && int(chosen[path] / 4) != int(usual / 4))
		error(sprintf("%s cannot be at 0x%x; its usual address is 0x%x",
			      value[path, "compatible"], chosen[path], usual))
	# The overlay may bring a bus of its own.
	if (match(path, "__/.*/")) bus = bus substr(path, RSTART + 2, RLENGTH - 3)
	printf "display %s 0x%x\n", bus, path in chosen ? chosen[path] : usual
	for (at = start[path, "reg"] + 4; at < end[path, "reg"]; at += 4)
		printf "display %s 0x%x\n", bus, cell(at)
}

END {
	if (sprintf("%.0f", cell(0)) != "3490578157" || !read_tree()) {
		error(ENVIRON["NAME"] " is not a compiled overlay")
		exit
	}
	apply_all()
	merge_own()
	for (i = 1; i <= nodes; i++)
		if ((node[i], "compatible") in value && (node[i], "reg") in start)
			print_display(node[i])
}

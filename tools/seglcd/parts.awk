# SPDX-License-Identifier: GPL-2.0
# From the binding to the rows of the table in parts.c: each part, with the values
# that an "if" on its compatible, or on its fallback, leaves to a property.

function compatibles(found,    rest, count) {
	for (rest = $0; match(rest, /[a-z]+,[a-z]+[0-9][a-z0-9]*/); rest = substr(rest, RSTART + RLENGTH))
		found[++count] = substr(rest, RSTART, RLENGTH)
	return count
}

/^ *(#|$)/ { next }
{
	depth = match($0, /[^ -]/)
	if (depth <= block_depth)
		block = ""
	if (depth == 1)
		section = $1
	if (depth == 3)
		listing = section == "properties:" && $1 == "compatible:"
	count = compatibles(names)
}

/^[ -]*(if|items):/ && (listing || /if:/) { members = 0 }
/^[ -]*(if|then):/ || (listing && /^[ -]*items:/) { block = $NF; block_depth = depth }

listing || block == "if:" {
	for (i = 1; i <= count; i++) {
		if (listing && !(names[i] in fallback))
			fallback[parts[++num_parts] = names[i]] = ""
		if (block)
			member[++members] = names[i]
	}
	# The last of a list of items stands in for the others.
	for (i = 1; block == "items:" && count && i < members; i++)
		fallback[member[i]] = member[members]
}

block == "then:" && /^ *(enum|const):/ {
	sub(/^[^:]*: *\[?/, "")
	sub(/\].*/, "")
	for (i = 1; i <= members; i++)
		allowed[member[i], property] = $0
}
{ property = $1 }

function values(part, name) {
	return "\"" ((part, name) in allowed ? allowed[part, name] : allowed[fallback[part], name]) "\""
}

END {
	for (i = 1; i <= num_parts; i++)
		printf "{ \"%s\", %s, %s, %s },\n", parts[i], values(parts[i], "nxp,backplanes:"),
		       values(parts[i], "nxp,bias-divider:"), values(parts[i], "nxp,frame-rate-hz:")
	exit !num_parts
}

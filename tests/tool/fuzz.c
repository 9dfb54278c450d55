// SPDX-License-Identifier: GPL-2.0
/* fuzz [TARGET SEED ROUNDS]: seeded random input for one of seglcd's parsers; or their names. */
#include "text.h"
#include "fuzz.h"

static const struct {
	const char *name;
	void (*run)(void);
	int cases;		/* in one round */
} targets[] = {
	{ "input", fuzz_input, 1500 },
	{ "encodings", fuzz_encodings, 3000 },
	{ "escapes", fuzz_escapes, 2000 },
	{ "tree", fuzz_tree, 400 },
	{ "answer", fuzz_answer, 10000 },
	{ "journal", fuzz_journal, 5000 },
	{ "survey", fuzz_survey, 40 },
};

static unsigned short state[3];

u32 below(u32 limit)
{
	return (u32)jrand48(state) % limit;
}

char *fuzz_text(const char *const *words, int count, size_t *size)
{
	int pieces = below(50) ? below(8) : below(FUZZ_MAX_TEXT), noise = below(3) ? 20 : 2;
	char *text;
	FILE *out = open_memstream(&text, size);

	require(out);
	for (; pieces && ftell(out) < FUZZ_MAX_TEXT; pieces--) {
		if (below(noise))
			fputs(words[below(count)], out);
		else
			fputc(below(4) ? below(256) : 0, out);
	}
	fclose(out);
	/* With no room to spare, so that reading past the end is caught. */
	return realloc(text, *size + 1);
}

bool is_utf8(const char *text)
{
	u32 code;

	for (int length; *text; text += length) {
		length = utf8_decode(text, UTF8_MAX, &code);
		if (length <= 0)
			return false;
	}
	return true;
}

FILE *fuzz_sink(void)
{
	static FILE *sink;

	sink = sink ?: fopen("/dev/null", "w");
	require(sink);
	return sink;
}

int main(int argc, char **argv)
{
	for (int i = 0; i < ARRAY_SIZE(targets); i++) {
		if (argc != 4) {
			puts(targets[i].name);
		} else if (!strcmp(argv[1], targets[i].name)) {
			unsigned long seed = strtoul(argv[2], NULL, 0);

			state[1] = seed;
			state[2] = seed >> 16;
			for (long n = atol(argv[3]) * targets[i].cases; n > 0; n--)
				targets[i].run();
			return EXIT_SUCCESS;
		}
	}
	return argc == 1 ? EXIT_SUCCESS : EXIT_USAGE;
}

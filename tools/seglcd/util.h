/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_UTIL_H
#define SEGLCD_UTIL_H

#include <err.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ARRAY_SIZE(array)	((int)(sizeof(array) / sizeof(*(array))))
#define BIT(n)			(1U << (n))
#define DIV_ROUND_UP(n, d)	(((n) - 1) / (d) + 1)
#define __printf(a, b)		__attribute((format(printf, a, b)))
#define __noreturn		__attribute((noreturn))

/* For a variable that owns what it points to, until it goes out of scope. */
#define __autofree		__attribute((cleanup(free_pointer)))
#define __autofree_list		__attribute((cleanup(free_list)))

/* Adds a zeroed element to an array that only this has sized, and points to it. */
#define append(array, count)	((typeof(array))xappend(&(array), &(count), sizeof(*(array))))

#define for_each(each, array, count) \
	for (typeof((array) + 0) each = (array); (each) && (each) < (array) + (count); (each)++)

#define EXIT_USAGE		2

typedef uint8_t u8;
typedef uint32_t u32;
typedef uint64_t u64;

static inline int min(int a, int b)
{
	return a < b ? a : b;
}

static inline int max(int a, int b)
{
	return a > b ? a : b;
}

static inline const char *plural(int n)
{
	return n == 1 ? "" : "s";
}

/* What follows @start in @text; NULL if it starts otherwise. */
static inline const char *starts_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) ? NULL : text + strlen(start);
}

static inline void free_pointer(void *pointer)
{
	free(*(void **)pointer);
}

/* These end the program when memory runs out. */
void *xcalloc(size_t count, size_t size);
void *xappend(void *array, int *count, size_t size);
char *xstrdup(const char *text);
FILE *open_text(char **text);
__printf(1, 0) char *vformat(const char *fmt, va_list args);
__printf(1, 2) char *format(const char *fmt, ...);

bool parse_int(const char *text, int low, int high, int *value);

char *path_join(const char *dir, const char *name);

/* These set errno when they fail. @dir may be NULL. */
bool file_exists(const char *dir, const char *name);
char *read_file(const char *dir, const char *name, size_t *size);
char *read_word(const char *dir, const char *name);
bool write_file(const char *dir, const char *name, const void *data, size_t size);
char **list_dir(const char *dir, const char *name);
void free_list(char ***names);

#endif

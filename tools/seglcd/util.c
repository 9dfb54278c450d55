// SPDX-License-Identifier: GPL-2.0
/* Memory, numbers and whole files. */
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "util.h"

/* Far above any file that the tool has a use for; stops --from /dev/zero. */
#define MAX_FILE_SIZE	(4 << 20)

static void *checked(void *memory)
{
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

void *xcalloc(size_t count, size_t size)
{
	return checked(calloc(count ?: 1, size));
}

/* @array is the address of the pointer. The room doubles whenever it is full. */
void *xappend(void *array, int *count, size_t size)
{
	char *elements;

	memcpy(&elements, array, sizeof(elements));
	if (!(*count & (*count - 1)))
		elements = checked(reallocarray(elements, 2 * *count ?: 1, size));
	memcpy(array, &elements, sizeof(elements));
	return memset(elements + (*count)++ * size, 0, size);
}

char *xstrdup(const char *text)
{
	return checked(strdup(text));
}

/* A stream into memory. Once it is closed, *@text is all that was written. */
FILE *open_text(char **text)
{
	static size_t unused_size;

	return checked(open_memstream(text, &unused_size));
}

char *vformat(const char *fmt, va_list args)
{
	char *text;

	return checked(vasprintf(&text, fmt, args) < 0 ? NULL : text);
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);
	return text;
}

bool parse_int(const char *text, int low, int high, int *value)
{
	char *end;
	long n;

	if (!isdigit((unsigned char)*text))
		return false;
	errno = 0;
	n = strtol(text, &end, 10);
	if (errno || *end || n < low || n > high)
		return false;
	*value = n;
	return true;
}

char *path_join(const char *dir, const char *name)
{
	return dir ? format("%s/%s", dir, name) : xstrdup(name);
}

bool file_exists(const char *dir, const char *name)
{
	char *path __autofree = path_join(dir, name);

	return !access(path, F_OK);
}

static int open_in(const char *dir, const char *name, int flags)
{
	char *path __autofree = path_join(dir, name);

	return open(path, flags | O_CLOEXEC);
}

/* The contents are followed by a NUL, which @size leaves out. */
char *read_file(const char *dir, const char *name, size_t *size)
{
	int fd = open_in(dir, name, O_RDONLY), error = 0;
	size_t used = 0, room = 0;
	char *data = NULL;
	ssize_t got;

	if (fd < 0)
		return NULL;
	do {
		if (used == room) {
			room = 2 * room ?: 4096;
			data = checked(realloc(data, room + 1));
		}
		got = read(fd, data + used, room - used);
		if (got < 0)
			error = errno;
		else if (used + got > MAX_FILE_SIZE)
			error = EFBIG;
		else
			used += got;
	} while (got && !error);
	close(fd);

	if (error) {
		free(data);
		errno = error;
		return NULL;
	}
	data[used] = '\0';
	if (size)
		*size = used;
	return data;
}

/* A sysfs value, without the line end that the kernel adds. */
char *read_word(const char *dir, const char *name)
{
	size_t size;
	char *text = read_file(dir, name, &size);

	if (text && size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	return text;
}

/* One write, because sysfs takes each as a whole value. */
bool write_file(const char *dir, const char *name, const void *data, size_t size)
{
	int fd = open_in(dir, name, O_WRONLY | O_TRUNC), error;
	ssize_t written;

	if (fd < 0)
		return false;
	written = write(fd, data, size);
	error = written < 0 ? errno : EFBIG;
	close(fd);
	errno = error;
	return written == (ssize_t)size;
}

static int is_member(const struct dirent *entry)
{
	return strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..");
}

/* The names in a directory, sorted and ended by NULL; none if it cannot be read. */
char **list_dir(const char *dir, const char *name)
{
	char *path __autofree = path_join(dir, name);
	struct dirent **entries __autofree = NULL;
	int count = max(scandir(path, &entries, is_member, versionsort), 0);
	char **names = xcalloc(count + 1, sizeof(*names));

	for (int i = 0; i < count; i++) {
		names[i] = xstrdup(entries[i]->d_name);
		free(entries[i]);
	}
	return names;
}

void free_list(char ***names)
{
	for (char **name = *names; *name; name++)
		free(*name);
	free(*names);
}

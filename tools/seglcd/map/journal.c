// SPDX-License-Identifier: GPL-2.0
/*
 * The answers given to seglcd map, on disk before the next question is asked:
 * a header, then one line for each, "HASH ANSWER".
 */
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "map.h"

#define HASH_DIGITS	8

static void remember(struct journal *journal, u32 question, const char *answer, int length)
{
	*append(journal->entries, journal->count) = (struct entry){
		question, format("%.*s", length, answer), journal->size,
	};
}

/* @text ends in a NUL. A last line with no end is a write that a power cut tore: it is left out. */
bool journal_parse(struct journal *journal, const char *header, const char *text, size_t size)
{
	const char *end;

	if (size < strlen(header))
		return !strncmp(text, header, size);
	if (strncmp(text, header, strlen(header)))
		return false;

	journal->size = strlen(header);
	while ((end = memchr(text + journal->size, '\n', size - journal->size))) {
		const char *line = text + journal->size;

		if (strspn(line, "0123456789abcdef") != HASH_DIGITS || line[HASH_DIGITS] != ' ')
			return false;
		remember(journal, strtoul(line, NULL, 16), line + HASH_DIGITS + 1,
			 end - line - HASH_DIGITS - 1);
		journal->size = end + 1 - text;
	}
	return true;
}

/* Ends the file with @text, in place of whatever follows journal->size. */
static void store(struct journal *journal, const char *text)
{
	ssize_t length = strlen(text);

	/* A short write sets no errno. */
	errno = ENOSPC;
	if (ftruncate(journal->fd, journal->size) ||
	    pwrite(journal->fd, text, length, journal->size) != length || fdatasync(journal->fd))
		err(EXIT_FAILURE, "cannot save the answer in %s", journal->path);
	journal->size += length;
}

void journal_open(struct journal *journal, const char *path, const char *header)
{
	char *text __autofree = NULL;
	size_t size;

	*journal = (struct journal){ .path = xstrdup(path) };
	journal->fd = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
	if (journal->fd < 0)
		err(EXIT_FAILURE, "cannot keep the answers in this directory: %s", path);
	if (flock(journal->fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		errx(EXIT_FAILURE, "%s is in use by another seglcd map", path);

	text = read_file(NULL, path, &size);
	if (!text)
		err(EXIT_FAILURE, "%s", path);
	if (!journal_parse(journal, header, text, size))
		errx(EXIT_FAILURE, "%s is damaged or for another display; %s", path,
		     "remove it, or choose another name");
	if (!journal->size)
		store(journal, header);
}

void journal_add(struct journal *journal, u32 question, const char *answer)
{
	char *line __autofree = format("%0*x %s\n", HASH_DIGITS, question, answer);

	remember(journal, question, answer, strlen(answer));
	store(journal, line);
}

void journal_drop_last(struct journal *journal)
{
	struct entry *last = &journal->entries[--journal->count];

	free(last->answer);
	journal->size = last->offset;
	store(journal, "");
}

void journal_free(struct journal *journal)
{
	for (int i = 0; i < journal->count; i++)
		free(journal->entries[i].answer);
	free(journal->entries);
	free(journal->path);
}

void journal_close(struct journal *journal, bool keep)
{
	if (!keep)
		unlink(journal->path);
	close(journal->fd);
	journal_free(journal);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Signals that end the program are held back while there is something to put
 * right. They then end it as they would have, so that a calling shell stops too.
 */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>

#include "system.h"

static sigset_t original;
static int pending_fd = -1;

void signals_defer(void)
{
	static const int fatal[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
	struct sigaction action;
	sigset_t set;

	sigemptyset(&set);
	for (int i = 0; i < ARRAY_SIZE(fatal); i++)
		/* Blocking a signal would undo nohup's ignoring it. */
		if (!sigaction(fatal[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, fatal[i]);

	sigprocmask(SIG_BLOCK, &set, &original);
	pending_fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (pending_fd < 0)
		err(EXIT_FAILURE, "signalfd");
}

/* Waits until @fd is readable or @ms have passed; either may be -1. False means: stop. */
bool signals_wait(int fd, int64_t ms)
{
	struct pollfd fds[] = {
		{ .fd = pending_fd, .events = POLLIN },
		{ .fd = fd, .events = POLLIN },
	};
	struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };

	while (ppoll(fds, ARRAY_SIZE(fds), ms < 0 ? NULL : &time, NULL) < 0)
		if (errno != EINTR)
			err(EXIT_FAILURE, "poll");
	return !fds[0].revents;
}

/* Returns only if no signal has come. */
void signals_deliver(void)
{
	fflush(stdout);
	if (pending_fd >= 0)
		sigprocmask(SIG_SETMASK, &original, NULL);
}

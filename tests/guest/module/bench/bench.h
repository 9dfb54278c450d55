/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_H
#define BENCH_H

#include <linux/printk.h>

#include "floor.h"

/* Each time is the least of this many tries, which leaves out the host's other work. */
#define BENCH_TRIES	15

/* tools/scripts/bench.sh prints these lines of the kernel's log. */
#define bench_print(fmt, ...)	pr_info("bench|" fmt "\n", ##__VA_ARGS__)

#endif

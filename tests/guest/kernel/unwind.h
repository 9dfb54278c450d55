/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For the guest kernel's stacktrace.c. The checkers unwind at each allocation,
 * and UML's unwinder looks up every word of the stack among the modules. With
 * lockdep on two processors that is four host system calls a word, and a probe
 * takes seconds. A guess only adds a few stray lines to a report's call trace.
 */
#include <linux/kernel.h>
#include <linux/mm.h>

static inline bool may_be_text(unsigned long address)
{
	return core_kernel_text(address) || (address >= VMALLOC_START && address < VMALLOC_END);
}

#define __kernel_text_address	may_be_text

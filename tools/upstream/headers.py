# SPDX-License-Identifier: GPL-2.0
"""What the kernel's headers are included for."""

import re
from functools import cache
from pathlib import Path

from pieces import mask

DECLARED = re.compile(r"^\s*#\s*define\s+(\w+)|^((?:struct|enum) \w+) \{|"
                      r"^\t([A-Z][A-Z\d_]+)\s*[,=]|"
                      r"^(?!#|\s)(?:__printf\(.*?\) )?[^(\n]*?\b(\w+)(?:\((?!\*)|;)", re.M)
# Headers that are also included for what they include
PARTS = {
    "linux/bitmap.h": ["linux/bitmap-str.h", "linux/find.h", "linux/bitops.h"],
    "linux/bits.h": ["vdso/bits.h"],
    "linux/device.h": ["linux/dev_printk.h", "linux/device/devres.h"],
    "linux/errno.h": ["uapi/asm-generic/errno-base.h", "uapi/asm-generic/errno.h"],
    "linux/export.h": ["kunit/visibility.h"],
    "linux/kernel.h": ["linux/array_size.h", "linux/kstrtox.h", "linux/sprintf.h"],
    "linux/ktime.h": ["linux/timekeeping.h"],
    "linux/ratelimit.h": ["linux/ratelimit_types.h"],
    "linux/mutex.h": ["linux/mutex_types.h"],
    "linux/spinlock.h": ["linux/spinlock_types.h"],
    "linux/time64.h": ["vdso/time64.h"],
    "linux/timer.h": ["linux/timer_types.h"],
    "linux/types.h": ["asm-generic/int-ll64.h"],
    "linux/workqueue.h": ["linux/workqueue_types.h"],
}
# And for a name that stands elsewhere, or that a macro defines
TYPES = {
    "linux/atomic.h": "atomic_t",
    "linux/ktime.h": "ktime_t",
    "linux/list.h": "struct list_head",
    "linux/mod_devicetable.h": "struct of_device_id",
    "linux/mutex.h": "struct mutex",
    "linux/property.h": "struct fwnode_handle",
    "linux/sched.h": "current",
    "linux/spinlock.h": "spinlock_t",
}


@cache
def declared_by(kernel: Path, header: str) -> set[str]:
    paths = [kernel / "include" / name for name in
             (header, f"uapi/{header}", *PARTS.get(header, []))]
    text = mask("".join(path.read_text() for path in paths if path.exists()))
    return {TYPES.get(header, header),
            *(match[match.lastindex or 0] for match in DECLARED.finditer(text))}

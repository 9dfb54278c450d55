#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# service.sh default|6.1|6.12|newest bundled|kernel|patched [PART]
# Run the tests of seglcd.service's commands that wait for seconds, as time-outs do.
SEGLCD_SLOW=1 exec "$(dirname "$0")/guest.sh" "$1" "$2" "service/Slow.test_${3:-}"

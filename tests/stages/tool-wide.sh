#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Hold seglcd to the driver on every part and every glass, which is too slow for every day.
SEGLCD_ROUNDS=2 exec "$(dirname "$0")/guest.sh" default bundled \
	tool/Settings tool/Dashes map/last_outputs map/supplies_vlcd

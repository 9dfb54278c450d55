#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# booted.sh up|down
# The tests of package-boot.sh, which runs this as a service in its guest.
# shellcheck disable=SC2317 # the cases are called by name
[[ -e /etc/systemd/system/booted.service ]] || exit 1
display=/sys/bus/i2c/devices/0-0038
# shellcheck disable=SC2016 # these must stay text
start='-5 %n $HOME ${USER} \n "x"' halt='-1%; $(id)'

try() {
	if "$2" >/run/said 2>&1; then
		echo "ok - $1"
	else
		{ cat /run/said $display/lines/main/message; journalctl -n 20; } 2>&1 | sed 's/^/# /'
		echo "not ok - $1"
	fi
}

soon() {
	local end=$((SECONDS + 100))

	until "$@"; do
		((SECONDS < end)) || return
		sleep 0.5
	done
}

shows() {
	[[ $(<$display/lines/main/message) == "$1" ]]
}

shows_the_time() {
	shows "$(date +%H.%M)"
}

logged() {
	journalctl -u seglcd | grep -q "$1"
}

# The driver is not asked for: udev loads it.
plug() {
	echo pcf8533 0x38 >/sys/bus/i2c/devices/i2c-0/new_device
}

verifies() {
	systemd-analyze verify --man=no seglcd.service >/run/verified 2>&1 && ! grep . /run/verified &&
		[[ $(systemctl is-enabled seglcd) == disabled ]] && systemctl enable seglcd
}

comes_late() {
	soon logged "waiting for the display" && modprobe nxp-seglcd-emu fit=pcf8533+0x38:0 &&
		plug && soon shows_the_time
}

is_seglcd_without_root() {
	local pid

	pid=$(systemctl show -P MainPID seglcd)
	[[ $(<"/proc/$pid/comm") == seglcd && $(stat -c %u "/proc/$pid") != 0 ]]
}

has_the_settings() {
	[[ $(cat $display/{refresh_ms,lines/main/align}) == $'10000\nright' ]]
}

turns_with_the_minute() {
	date -s 12:58:40 && systemctl restart seglcd && soon shows 12.58 && soon shows 12.59 &&
		[[ $(date +%M%S) == 590? ]]
}

comes_back() {
	date -s 13:00:00 && systemctl restart seglcd && soon shows 13.00 &&
		echo 0x38 >/sys/bus/i2c/devices/i2c-0/delete_device && plug && soon shows 13.00 &&
		has_the_settings
}

# As if it were ten seconds after boot, and the network's time still to come.
waits_for_the_time() {
	echo '10.00 0' >/run/uptime
	mkdir -p /run/systemd/timesync /run/systemd/system/seglcd.service.d
	printf '[Service]\nBindReadOnlyPaths=/run/uptime:/proc/uptime\n' \
		>/run/systemd/system/seglcd.service.d/uptime.conf
	systemctl daemon-reload && systemctl restart seglcd && soon shows On && sleep 10 && shows On &&
		touch /run/systemd/timesync/synchronized && soon shows_the_time
}

stops_on_a_bad_setting() {
	echo EVERY=often >>/etc/default/seglcd
	systemctl restart seglcd
	soon systemctl is-failed seglcd && soon logged "EVERY must be"
}

takes_texts_as_they_are() {
	printf "%s='%s'\n" EVERY 60 COMMAND 'sleep 1h' START_TEXT "$start" HALT_TEXT "$halt" \
		>>/etc/default/seglcd
	systemctl restart seglcd && soon shows "$start"
}

says_goodbye() {
	shows "$halt" && [[ $(<$display/status) == ok ]]
}

if [[ $1 == down ]]; then
	try "the halt text is shown at shutdown" says_goodbye
	exit
fi
try "systemd finds no fault in the unit, which is off at first" verifies
try "the clock starts on a display that comes late" comes_late
try "the service is seglcd, without root" is_seglcd_without_root
try "the manual's rule makes its settings" has_the_settings
try "the clock turns with the minute" turns_with_the_minute
try "a display that comes back gets the clock and its settings at once" comes_back
try "the start text stays until the time is set" waits_for_the_time
try "a bad setting stops the unit, and is named" stops_on_a_bad_setting
try "the user's text stays text" takes_texts_as_they_are
systemctl start --no-block poweroff.target
exec sleep infinity

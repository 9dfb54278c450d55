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

is_without_root() {
	local pid

	pid=$(systemctl show -P MainPID seglcd)
	[[ $(stat -c %u "/proc/$pid") -gt 0 ]]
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

# set_up NAME VALUE...: restart with those settings.
set_up() {
	printf "%s='%s'\n" "$@" >>/etc/default/seglcd
	systemctl daemon-reload && systemctl restart seglcd
}

# from_the_manual WORD: the literal block that has it.
from_the_manual() {
	awk -v RS= -v word="$1" '/^   / && index($0, word)' /srv/install.rst | cut -c 4-
}

shows_buffered_lines() {
	set_up EVERY 3600 COMMAND 'python3 -c "import time; print(41); time.sleep(999)"' &&
		soon shows 41 && set_up COMMAND /srv/loop && soon shows 42
}

hung() {
	grep -lsxz 4242 /proc/[0-9]*/cmdline
}

# Each of them gets away in another manner.
ends_a_hung_tree() {
	local main pids pid

	set_up TIMEOUT 15 COMMAND '[ -e /tmp/ran ] && sleep 5 && exec echo 2; touch /tmp/ran
		trap "" TERM; (setsid env -i sleep 4242 &); timeout 1h sleep 4242 &
		sleep 3; echo 1; sleep 4242' && soon shows 1 || return
	main=$(systemctl show -P MainPID seglcd) pids=$(hung)
	soon shows "$(printf %040d 0 | tr 0 - | cut -c "-$(<$display/lines/main/num_chars)")" &&
		soon shows 2 && logged "no line for 15 s" || return
	for pid in $pids; do [[ ! -e $pid ]] || return; done
	[[ $(wc -w <<<"$pids") -ge 3 && $(systemctl show -P MainPID seglcd) == "$main" ]]
}

restarted() {
	[[ $(systemctl show -P MainPID seglcd) != @(0|"$1") ]] && shows 3
}

# Of the script that feeds seglcd, and of seglcd.
outlives_each_process() {
	local name main pid

	set_up TIMEOUT 120 COMMAND 'echo 3' && soon shows 3 || return
	for name in service seglcd; do
		main=$(systemctl show -P MainPID seglcd)
		while read -r pid; do
			[[ $(<"/proc/$pid/comm") != "$name" ]] || break
		done < <(sort -n /sys/fs/cgroup/system.slice/seglcd.service/cgroup.procs)
		kill -KILL "$pid" && soon restarted "$main" || return
	done
}

follow_the_manual() {
	from_the_manual "$1" >/run/systemd/system/seglcd.service.d/override.conf
	set_up "${@:2}"
}

# As Raspberry Pi OS has the bus.
reads_a_sensor() {
	groupadd -f i2c && modprobe i2c-dev && udevadm settle &&
		chgrp i2c /dev/i2c-0 && chmod 660 /dev/i2c-0 &&
		set_up COMMAND 'exec 3<>/dev/i2c-0 && echo 4' && soon shows Err &&
		follow_the_manual Groups=i2c EVERY 3600 && soon shows 4
}

runs_a_script_at_home() {
	useradd -m -G i2c -K HOME_MODE=0700 pi || return
	printf '%s\n' 'open("/dev/i2c-0", "rb+", 0)' 'open("log", "w")' 'print(5)' >/home/pi/sensor.py
	from_the_manual sensor.py >>/etc/default/seglcd
	set_up EVERY 3600 && soon shows Err && follow_the_manual User=pi EVERY 3600 && soon shows 5
}

# The probes: a program with a file capability, the network, a JIT's memory, another
# user's process, a namespace, a file in /sys that video may write, and the kernel's log.
takes_nothing() {
	rm /run/systemd/system/seglcd.service.d/override.conf
	setcap cap_net_raw=ep /bin/ping && echo 0 >/proc/sys/kernel/dmesg_restrict &&
		echo 0 2147483647 >/proc/sys/net/ipv4/ping_group_range || return
	set_up COMMAND "(ping -c 1 127.0.0.1 && /srv/jit && cat /proc/1/stat &&
		unshare -U true && echo 0 >$display/blink && dmesg) >/dev/null &&
		echo 6" && soon shows 6
}

is_confined() {
	systemd-analyze security --threshold=55 seglcd.service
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
try "the service runs without root" is_without_root
try "the manual's rule makes its settings" has_the_settings
try "the clock turns with the minute" turns_with_the_minute
try "a display that comes back gets the clock and its settings at once" comes_back
try "the start text stays until the time is set" waits_for_the_time
try "Python and C show each line at once" shows_buffered_lines
try "a hung command gives dashes, and all its processes are ended" ends_a_hung_tree
try "the unit comes back from the death of the feeder or of seglcd" outlives_each_process
try "the manual's recipe opens the sensor's bus" reads_a_sensor
try "the manual's recipe runs a script in a home directory" runs_a_script_at_home
try "the sandbox takes nothing from the command" takes_nothing
try "systemd rates the exposure at 5.5 or less" is_confined
try "a bad setting stops the unit, and is named" stops_on_a_bad_setting
try "the user's text stays text" takes_texts_as_they_are
systemctl start --no-block poweroff.target
exec sleep infinity

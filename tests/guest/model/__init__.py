# SPDX-License-Identifier: GPL-2.0
"""What the manual promises, in Python. It shares no code or table with the driver."""

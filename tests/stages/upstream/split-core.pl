# SPDX-License-Identifier: GPL-2.0
# For "perl -0p" on line-display.c: a change like the kernel's commit 29133e66ae15. The top of
# linedisp_display() becomes a function of its own, which registration calls.

s/^static int linedisp_display\(/static int linedisp_keep(/m or die;
s/(\tlinedisp->scroll_pos = 0;\n)\n/$1\treturn 0;
}

static int linedisp_display(struct linedisp *linedisp, const char *msg, ssize_t count)
{
\tif (linedisp_keep(linedisp, msg, count))
\t\treturn -ENOMEM;

/ or die;
s/linedisp_display(?=\(linedisp, LINEDISP_INIT_TEXT)/linedisp_keep/g or die;

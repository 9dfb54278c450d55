/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOOKS_H
#define HOOKS_H

struct dentry;

void hooks_overlay_init(struct dentry *dir);
void hooks_pm_init(struct dentry *dir);
int hooks_inputs_init(struct dentry *dir);
void hooks_inputs_exit(void);

#endif

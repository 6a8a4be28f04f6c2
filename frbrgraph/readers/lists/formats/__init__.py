"""One module for each format. `cut` finds the entries of a file, and `parse` names the values of one."""

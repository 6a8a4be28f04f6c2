"""One module for each way of writing records down. Each can `cut` a file into frames and `parse` one."""

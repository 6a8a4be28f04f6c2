"""Why records were grouped, which groups are doubtful, lasting corrections, and accuracy against labels."""

"""Which names are one person, family or body, and which form of the name heads it."""

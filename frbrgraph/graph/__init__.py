"""From groups to statements, with inherited values, qualifiers and headings. All of it runs in workers."""

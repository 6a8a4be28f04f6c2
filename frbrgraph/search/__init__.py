"""Finding entities: by keyword, by browsing headings, and by a reference that a user types."""

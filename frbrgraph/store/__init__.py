"""A catalogue on disk: the ledger of what users gave us, and snapshots of the graph."""

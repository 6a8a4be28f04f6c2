"""The queries of the ledger, with a file for each table or group of tables."""

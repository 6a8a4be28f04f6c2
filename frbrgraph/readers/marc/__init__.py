"""MARC 21, UNIMARC and COMARC: file formats, character encodings, and a folder for each dialect."""

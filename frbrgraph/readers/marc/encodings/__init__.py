"""From bytes in any encoding to clean text in NFC."""

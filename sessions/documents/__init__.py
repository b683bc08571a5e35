"""The original record and the certificate: described once from a `Result`, then rendered to each format."""

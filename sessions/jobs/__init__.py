"""A customer's job: making, numbering, naming, cancelling and printing its sessions."""

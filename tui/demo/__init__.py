"""The demo: a simulated bench, with physics of its own."""

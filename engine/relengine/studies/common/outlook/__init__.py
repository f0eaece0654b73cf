"""The coming hours with some elements out: their next failures, and their risk."""

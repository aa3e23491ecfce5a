"""The peer of the browser's row."""

from everyday_jobs import fitsio_read


def last_column(dir):
    return fitsio_read(dir)[:, -1].copy()

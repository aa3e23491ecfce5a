"""h5py's side of the HDF5 rows."""

import os

import h5py
import numpy
from jobs import given

GZIP = {"chunks": (64, 64, 64), "compression": "gzip", "compression_opts": 4}


def source(dir):
    return os.path.join(dir, "in.h5")


def volume(dir=None):
    """128 MiB like a microscope's: a smooth signal with shot noise."""
    y, x = numpy.mgrid[:512, :512]
    rng = numpy.random.default_rng(1)
    planes = [rng.poisson(300 + 200 * numpy.sin(x / 40 + z / 30) * numpy.cos(y / 55)).astype("u2") for z in range(256)]
    return numpy.stack(planes)


def make_cube(dir):
    with h5py.File(source(dir), "w") as file:
        file["data"] = numpy.random.default_rng(1).random((64, 1024, 1024), "f4")


def make_gzip(dir):
    with h5py.File(source(dir), "w") as file:
        file.create_dataset("data", data=volume(), **GZIP)


def make_small_gzip(dir):
    with h5py.File(source(dir), "w") as file:
        file.create_dataset("data", data=volume(), chunks=(4, 32, 32), compression="gzip", shuffle=True)


def make_small(dir):
    rng = numpy.random.default_rng(1)
    with h5py.File(source(dir), "w") as file:
        for i in range(1000):
            file[f"d{i:04}"] = rng.random((16, 16), "f4")


def make_frames(dir):
    with h5py.File(source(dir), "w") as file:
        file["data"] = numpy.random.default_rng(1).integers(0, 4096, (16, 256, 256), "u2")


def read(dir):
    with h5py.File(source(dir)) as file:
        return file["data"][()]


@given(read)
def write_gzip(dir, data):
    with h5py.File(os.path.join(dir, "out", "out.h5"), "w") as file:
        file.create_dataset("data", data=data, **GZIP)


def read_back(dir):
    with h5py.File(os.path.join(dir, "out", "out.h5")) as file:
        data = file["data"]
        assert (data.chunks, data.compression_opts) == (GZIP["chunks"], 4)
        return data[()]


@given(read)
def append(dir, frames):
    """One frame to a chunk, as ours chooses."""
    with h5py.File(os.path.join(dir, "out", "out.h5"), "w") as file:
        data = file.create_dataset("data", (0, 256, 256), "u2", maxshape=(None, 256, 256), chunks=(1, 256, 256))
        for i in range(10_000):
            data.resize(i + 1, 0)
            data[i] = frames[i % len(frames)]


def read_back_frames(dir):
    with h5py.File(os.path.join(dir, "out", "out.h5")) as file:
        assert file["data"].shape == (10_000, 256, 256)
        return file["data"][::99]


def read_planes(dir):
    with h5py.File(source(dir)) as file:
        data = file["data"]
        return [data[z, :64, :64] for z in range(64)]


def read_small(dir):
    with h5py.File(source(dir)) as file:
        return [file[name][()] for name in file]

"""The peers of the rows for NumPy's files and Zarr, and their inputs."""

import numcodecs
import numpy
import zarr

SHAPE = (64, 1024, 1024)
CHUNKS = (4, 512, 512)


def volume():
    """A smooth object with photon noise: 128 MiB of uint16."""
    y, x = numpy.ogrid[: SHAPE[1], : SHAPE[2]]
    random = numpy.random.default_rng(1)
    planes = [random.poisson(2000 + 1500 * numpy.sin(x / 90 + z) * numpy.cos(y / 70)).astype("uint16") for z in range(8)]
    return numpy.stack([numpy.roll(planes[z % 8], z, 1) for z in range(SHAPE[0])])


def make_npy(dir):
    numpy.save(f"{dir}/in.npy", volume())


def make_npz(dir):
    numpy.savez(f"{dir}/in.npz", volume())


def make_npz_deflate(dir):
    numpy.savez_compressed(f"{dir}/in.npz", volume())


def make_zarr_blosc(dir):
    zarr.save_array(f"{dir}/in.zarr", volume(), chunks=CHUNKS)


def make_zarr_zstd(dir):
    zarr.save_array(f"{dir}/in.zarr", volume(), chunks=CHUNKS, compressor=numcodecs.Zstd())


def make_zarr_gzip(dir):
    zarr.save_array(f"{dir}/in.zarr", volume(), chunks=CHUNKS, compressor=numcodecs.GZip(1))


def make_large_npy(dir):
    large = numpy.lib.format.open_memmap(f"{dir}/in.npy", "w+", "uint16", (16 * SHAPE[0], *SHAPE[1:]))
    large.reshape(16, *SHAPE)[:] = volume()


def make_large_zarr(dir):
    large = zarr.open_array(f"{dir}/in.zarr", "w", shape=(16 * SHAPE[0], *SHAPE[1:]), chunks=CHUNKS, dtype="uint16")
    part = volume()
    for z in range(0, large.shape[0], SHAPE[0]):
        large[z : z + SHAPE[0]] = part


def read_npy(dir):
    return numpy.load(f"{dir}/in.npy")


def read_npz(dir):
    return numpy.load(f"{dir}/in.npz")["arr_0"]


def read_zarr(dir):
    return zarr.open(f"{dir}/in.zarr", "r")[...]

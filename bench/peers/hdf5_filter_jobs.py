"""h5py's side of the rows on HDF5's filters, with Debian's plugins."""

import ctypes

import h5py
import numcodecs
import numpy
from hdf5_jobs import read, source, volume
from jobs import given

CHUNKS = (4, 512, 512)
ZSTD = 32015


def maker(compression, options, planes=256):
    def make(dir):
        with h5py.File(source(dir), "w") as file:
            data = volume()[:planes]
            file.create_dataset("data", data=data, chunks=CHUNKS, compression=compression, compression_opts=options)
            assert file["data"].id.get_storage_size() < data.nbytes

    return make


make_blosc = maker(32001, (0, 0, 0, 0, 5, 1, 1))  # LZ4 at level 5, after the byte shuffle
make_bitshuffle = maker(32008, (0, 2))  # with LZ4
make_bzip2 = maker(307, (9,), planes=64)
make_szip = maker("szip", ("nn", 16), planes=64)


def make_lz4(dir):
    """LZ4 alone cannot shrink noise, so these are the sparse counts of an X-ray detector."""
    with h5py.File(source(dir), "w") as file:
        file.create_dataset("data", data=volume() // 450, chunks=CHUNKS, compression=32004)


def make_zstd(dir):
    """Debian has no plugin for zstd, so the chunks go through libzstd directly, here and in `read_zstd`."""
    data = volume()
    with h5py.File(source(dir), "w") as file:
        dataset = file.create_dataset("data", data.shape, "u2", chunks=CHUNKS, compression=ZSTD, allow_unknown_filter=True)
        for z in range(0, len(data), CHUNKS[0]):
            dataset.id.write_direct_chunk((z, 0, 0), numcodecs.Zstd(3).encode(data[z : z + CHUNKS[0]]))


def read_zstd(dir):
    with h5py.File(source(dir)) as file:
        dataset = file["data"]
        data = numpy.empty(dataset.shape, dataset.dtype)
        for z in range(0, len(data), CHUNKS[0]):
            numcodecs.Zstd().decode(dataset.id.read_direct_chunk((z, 0, 0))[1], data[z : z + CHUNKS[0]])
        return data


def register_vbz(dir=None):
    """Debian keeps this plugin outside HDF5's folder of plugins."""
    plugin = ctypes.CDLL("libvbz_hdf_plugin.so.0")
    plugin.H5PLget_plugin_info.restype = ctypes.c_void_p
    ctypes.CDLL(h5py.h5p.__file__).H5Zregister(ctypes.c_void_p(plugin.H5PLget_plugin_info()))


def make_vbz(dir):
    register_vbz()
    with h5py.File(source(dir), "w") as file:
        signal = volume().ravel().astype("i2")
        file.create_dataset("data", data=signal, chunks=(200_000,), compression=32020, compression_opts=(0, 2, 1, 1))


@given(register_vbz)
def read_vbz(dir, _):
    return read(dir)

"""The inputs and the peers of the everyday rows."""

import os
from glob import glob

import fitsio
import h5py
import numpy as np
import tifffile
from astropy.io import fits
from fits_jobs import astropy_image, native, swapped_in_place
from jobs import given

ROWS = 700_000


def sky(shape, dtype):
    return np.random.default_rng(1).normal(1000, 30, shape).astype(dtype)


def counts():
    """72 MB of a smooth object with photon noise."""
    z, y, x = np.ogrid[:144, :500, :500]
    return np.random.default_rng(1).poisson(2000 + 1500 * np.sin(x / 90 + z / 9) * np.cos(y / 70)).astype("u2")


def catalog(*more):
    rng = np.random.default_rng(1)
    rows = np.zeros(ROWS, [("id", "i8"), ("ra", "f8"), ("dec", "f8"), ("flux", "f4"), ("flags", "i2"), *more])
    for name in rows.dtype.names[:5]:
        rows[name] = rng.uniform(0, 200, ROWS)
    return rows


def names(count):
    return [f"source {i}" for i in range(count)]


def make_float32(dir):
    fits.writeto(f"{dir}/in.fits", sky((200, 500, 500), "f4"), overwrite=True)


def make_float64(dir):
    fits.writeto(f"{dir}/in.fits", sky((100, 500, 500), "f8"), overwrite=True)


def make_uint16(dir):
    fits.writeto(f"{dir}/in.fits", counts(), overwrite=True)


def make_gzipped(dir):
    fits.writeto(f"{dir}/in.fits.gz", sky((3000, 3000), "i2"), overwrite=True)


def make_quantized(dir):
    fitsio.write(f"{dir}/in.fits", sky((4000, 4000), "f4"), compress="RICE", clobber=True)


def make_catalog(dir):
    rows = catalog(("name", "S14"))
    rows["name"] = names(ROWS)
    fits.writeto(f"{dir}/in.fits", rows, overwrite=True)


def make_small_files(dir):
    os.makedirs(f"{dir}/in", exist_ok=True)
    header = fits.Header([(f"KEY{i}", [i / 7, f"text {i}", i][i % 3], "a comment") for i in range(10)])
    for i in range(500):
        fits.writeto(f"{dir}/in/{i}.fits", sky((128, 128), "i2") + i, header, overwrite=True)


def make_dataset(dir, data, **options):
    with h5py.File(f"{dir}/in.h5", "w") as file:
        file.create_dataset("data", data=data, **options)


def make_lzf(dir):
    make_dataset(dir, counts(), compression="lzf", shuffle=True)


def make_small_chunks(dir):
    make_dataset(dir, counts(), chunks=(4, 32, 32))


def make_contiguous(dir):
    make_dataset(dir, sky((200, 500, 500), "f4"))


def make_compound(dir):
    make_dataset(dir, catalog())


def make_strings(dir):
    make_dataset(dir, names(500_000), dtype=h5py.string_dtype())


def make_tiff(dir):
    tifffile.imwrite(f"{dir}/in.tif", counts())


def fits_input(dir):
    return glob(f"{dir}/in.fits*")[0]


def astropy_read(dir):
    return astropy_image(fits_input(dir))


def fitsio_read(dir):
    return swapped_in_place(fitsio.read(fits_input(dir)))


@given(astropy_read)
def fitsio_write_rice(dir, cube):
    fitsio.write(f"{dir}/out/out.fits", cube, compress="RICE")


def read_fits_back(dir):
    return swapped_in_place(fitsio.read(f"{dir}/out/out.fits"))


def columns(rows):
    """Numbers as arrays of their own, and text as a list of strings, which is what we give."""
    values = [np.asarray(rows[name]) for name in rows.dtype.names]
    return [column.astype("U").tolist() if column.dtype.kind in "SU" else native(column) for column in values]


def astropy_read_table(dir):
    return columns(np.asarray(fits.getdata(f"{dir}/in.fits")))


def fitsio_read_table(dir):
    return columns(fitsio.read(f"{dir}/in.fits"))


def catalog_in_memory(dir):
    rows = fitsio.read(f"{dir}/in.fits")
    return rows.astype(rows.dtype.newbyteorder("="))


@given(catalog_in_memory)
def astropy_write_table(dir, rows):
    fits.writeto(f"{dir}/out/out.fits", rows)


@given(catalog_in_memory)
def fitsio_write_table(dir, rows):
    fitsio.write(f"{dir}/out/out.fits", rows)


def read_table_back(dir):
    *numbers, text = columns(fitsio.read(f"{dir}/out/out.fits"))
    return [*numbers, [name.rstrip() for name in text]]


def read_dataset(dir, read):
    with h5py.File(f"{dir}/in.h5") as file:
        return read(file["data"])


def h5py_read(dir):
    return read_dataset(dir, lambda data: data[()])


def h5py_read_side(dir):
    return read_dataset(dir, lambda data: data[:, :, 7])


def h5py_read_table(dir):
    return read_dataset(dir, lambda data: columns(data[()]))


@given(h5py_read)
def h5py_write_table(dir, rows):
    with h5py.File(f"{dir}/out/out.h5", "w") as file:
        file["data"] = rows


def read_compound_back(dir):
    with h5py.File(f"{dir}/out/out.h5") as file:
        return columns(file["data"][()])


def h5py_read_strings(dir):
    return read_dataset(dir, lambda data: data.asstr()[()].tolist())


def tifffile_read(dir):
    return tifffile.imread(f"{dir}/in.tif")


@given(astropy_read)
def tifffile_write(dir, cube):
    tifffile.imwrite(f"{dir}/out/out.tif", cube)


def read_tiff_back(dir):
    return tifffile.imread(f"{dir}/out/out.tif")


@given(astropy_read)
def widen(_dir, cube):
    return cube.astype("f4")


@given(astropy_read)
def narrow(_dir, cube):
    # For these values, adding a half is exact, and so this rounds as we do.
    shifted = cube + np.float32(0.5)
    return shifted.clip(0, 65535, out=shifted).astype("u2")


@given(astropy_read)
def transpose(_dir, cube):
    return np.ascontiguousarray(cube.transpose(2, 1, 0))


@given(astropy_read)
def stats(_dir, cube):
    return [f"{value:.0f}" for value in (cube.min(), cube.max(), cube.mean(), cube.std())]


def read_batch_back(dir):
    images = []
    for i in range(500):
        with h5py.File(f"{dir}/out/{i}.h5") as file:
            images.append(file["PRIMARY"][()])
    return images

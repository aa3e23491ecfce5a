import subprocess

import fitsio
import numpy as np
from astropy.io import fits
from jobs import given

WANTED = ["ra", "dec", "flux3"]
SMALL_FILES = 1000


def native(values):
    return values.astype(values.dtype.newbyteorder("="))


def swapped_in_place(values):
    return values if values.dtype.isnative else values.byteswap(True).view(values.dtype.newbyteorder("="))


def cube(_dir):
    return (np.arange(64 * 1024 * 1024, dtype="u4") % 65521).astype("f4").reshape(64, 1024, 1024)


def make_cube(dir):
    fits.writeto(f"{dir}/in.fits", cube(dir), overwrite=True)


def make_scaled(dir):
    image = fits.PrimaryHDU(np.random.default_rng(1).integers(-(2**15), 2**15, (8192, 8192), "i2"))
    # astropy scales in float32 and CFITSIO in float64. With these numbers both are exact.
    image.header.update(BSCALE=0.25, BZERO=100)
    image.writeto(f"{dir}/in.fits", overwrite=True)


def make_rice(dir):
    sky = np.random.default_rng(1).normal(1000, 30, (8192, 8192)).astype("i2")
    fitsio.write(f"{dir}/in.fits", sky, compress="RICE", clobber=True)


def make_gzip_tiles(dir):
    sky = np.random.default_rng(1).normal(1000, 30, (20_000, 500)).astype("i2")
    fitsio.write(f"{dir}/in.fits", sky, compress="GZIP_2", clobber=True)


def make_hcompress(dir):
    sky = np.random.default_rng(1).normal(1000, 30, (4000, 4000)).astype("i2")
    fitsio.write(f"{dir}/in.fits", sky, compress="HCOMPRESS", clobber=True)


def make_table(dir):
    rng = np.random.default_rng(1)
    types = [("id", "i8"), ("ra", "f8"), ("dec", "f8"), *[(f"flux{i}", "f4") for i in range(12)]]
    types += [("flags", "i4"), ("count", "i2"), ("band", "u1"), ("name", "S12")]
    rows = np.zeros(2_000_000, types)
    for name, _ in types[:-1]:
        rows[name] = rng.uniform(0, 200, len(rows))
    rows["name"] = "source"
    fitsio.write(f"{dir}/in.fits", rows, clobber=True)


def make_small(dir):
    rng = np.random.default_rng(1)
    header = fits.Header([(f"KEY{i}", [i / 7, f"text {i}", i][i % 3], "a comment") for i in range(30)])
    for i in range(SMALL_FILES):
        fits.writeto(f"{dir}/{i}.fits", rng.normal(size=(64, 64)).astype("f4"), header, overwrite=True)


def astropy_image(path):
    data = fits.getdata(path)
    return data if data.dtype.isnative else native(data)


def astropy_read(dir):
    return astropy_image(f"{dir}/in.fits")


def fitsio_read(dir):
    return swapped_in_place(fitsio.read(f"{dir}/in.fits"))


@given(cube)
def astropy_write(dir, values):
    fits.writeto(f"{dir}/out/cube.fits", values)


@given(cube)
def fitsio_write(dir, values):
    fitsio.write(f"{dir}/out/cube.fits", values)


def read_back(dir):
    return astropy_image(f"{dir}/out/cube.fits")


def astropy_table(dir):
    with fits.open(f"{dir}/in.fits") as file:
        return [native(file[1].data[name]) for name in WANTED]


def fitsio_table(dir):
    rows = fitsio.read(f"{dir}/in.fits", columns=WANTED)
    return [native(rows[name]) for name in WANTED]


def make_ascii_table(dir):
    """The values are sixty-fourths, which every parser rounds alike."""
    values = np.random.default_rng(1).integers(0, 6400, 200_000) / 64
    columns = [fits.Column(f"c{i}", form, array=values) for i, form in enumerate(["F12.6", "E15.7", "D25.17"])]
    fits.TableHDU.from_columns(columns).writeto(f"{dir}/in.fits", overwrite=True)


def astropy_columns(dir):
    rows = fits.getdata(f"{dir}/in.fits")
    return [rows[name].astype("f8") for name in rows.names]


def fitsio_columns(dir):
    rows = fitsio.read(f"{dir}/in.fits")
    return [rows[name].astype("f8") for name in rows.dtype.names]


def make_list_column(dir):
    lists = [np.arange(1 + i % 20, dtype="f4") for i in range(200_000)]
    fits.BinTableHDU.from_columns([fits.Column("c", "PE()", array=lists)]).writeto(f"{dir}/in.fits", overwrite=True)


def fitsio_lists(dir):
    return [swapped_in_place(row) for row in fitsio.read(f"{dir}/in.fits", vstorage="object")["c"]]


def astropy_small(dir):
    return [astropy_image(f"{dir}/{i}.fits") for i in range(SMALL_FILES)]


def fitsio_small(dir):
    return [swapped_in_place(fitsio.read(f"{dir}/{i}.fits")) for i in range(SMALL_FILES)]


def make_packed_table(dir):
    make_table(dir)
    with open(f"{dir}/in.fits.fz", "wb") as packed:
        subprocess.run(["fpack", "-table", "-S", f"{dir}/in.fits"], stdout=packed, stderr=subprocess.DEVNULL, check=True)


def funpack_table(dir):
    subprocess.run(["funpack", "-C", "-O", f"{dir}/out/table.fits", f"{dir}/in.fits.fz"], check=True)


def make_sky_header(dir):
    cards = dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CRVAL1=150.1, CRVAL2=42.2, CRPIX1=500.5, CRPIX2=500.5)
    cards.update(CD1_1=-2e-4, CD1_2=1e-5, CD2_1=1e-5, CD2_2=2e-4)
    fits.writeto(f"{dir}/in.fits", np.zeros((1000, 1000), "u1"), fits.Header(cards), overwrite=True)


def sky_grid(dir):
    from astropy.wcs import WCS

    return WCS(fits.getheader(f"{dir}/in.fits")), np.indices((1000, 1000), float)[::-1].reshape(2, -1).T.copy()


@given(sky_grid)
def astropy_to_sky(_dir, grid):
    wcs, pixels = grid
    positions = wcs.all_pix2world(pixels, 0)
    # The last digits differ, so a sample is compared at a precision that both have.
    return positions[::9973].ravel().astype("f4")

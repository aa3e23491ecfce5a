"""The peers of the volume rows, and their inputs: 64 slices of 1024 x 1024 uint16."""

from glob import glob

import numpy
import tifffile
from PIL import Image

SHAPE = (64, 1024, 1024)


def slices():
    """A smooth object with photon noise, in the 12 bits of a detector."""
    random = numpy.random.default_rng(1)
    y, x = numpy.ogrid[: SHAPE[1], : SHAPE[2]]
    for z in range(SHAPE[0]):
        yield f"s{z:02}", random.poisson(2000 + 1500 * numpy.sin(x / 90 + z / 9) * numpy.cos(y / 70)).astype("uint16")


def prepare_deflate(dir):
    for name, values in slices():
        tifffile.imwrite(f"{dir}/{name}.tif", values, compression="zlib")


def prepare_lzw(dir):
    for name, values in slices():
        Image.fromarray(values).save(f"{dir}/{name}.tif", compression="tiff_lzw")


def prepare_png(dir):
    for name, values in slices():
        Image.fromarray(values).save(f"{dir}/{name}.png")


def read_tifffile(dir):
    return tifffile.imread(sorted(glob(f"{dir}/s*")))


def read_pillow(dir):
    volume = numpy.empty(SHAPE, "uint16")
    for z, path in enumerate(sorted(glob(f"{dir}/s*"))):
        with Image.open(path) as image:
            volume[z] = numpy.asarray(image)
    return volume


HYPERSTACK = (16, 32, 2, 1024, 1024)


def prepare_hyperstack(dir):
    """2 GiB of uint16 as ImageJ lays it out. Each plane is one noisy picture plus the plane's number."""
    picture = next(slices())[1]
    planes = (picture + index for index in range(numpy.prod(HYPERSTACK[:3])))
    metadata = {"axes": "TZCYX", "unit": "um", "spacing": 2, "finterval": 30}
    tifffile.imwrite(f"{dir}/in.tif", planes, shape=HYPERSTACK, dtype="uint16", imagej=True, metadata=metadata)


def convert_hyperstack(dir):
    with tifffile.TiffFile(f"{dir}/in.tif") as file:
        planes = (page.asarray() for page in file.pages)
        tifffile.imwrite(f"{dir}/out/out.ome.tif", planes, shape=HYPERSTACK, dtype="uint16", metadata={"axes": "TZCYX"})


def read_last_planes(dir):
    return tifffile.imread(f"{dir}/out/out.ome.tif", key=[-2, -1])


def prepare_small_pages(dir):
    tifffile.imwrite(f"{dir}/in.tif", numpy.stack([values for _, values in slices()]).reshape(-1, 64, 64), metadata=None)


def read_stack(dir):
    return tifffile.imread(f"{dir}/in.tif")

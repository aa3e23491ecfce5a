"""The peers of the scan rows, and their inputs. Debian has no Python library for NRRD or MetaImage, so their peers do
with NumPy what such a library does, without parsing the header."""

import gzip
import zlib

import mrcfile
import nibabel
import numpy

SHAPE = (256, 512, 512)
LARGE_SHAPE = (4096, 512, 512)


def volume():
    """A smooth object with noise, as in a CT scan."""
    z, y, x = numpy.ogrid[: SHAPE[0], : SHAPE[1], : SHAPE[2]]
    smooth = (1000 * numpy.sin(x / 90 + z / 40) * numpy.cos(y / 70)).astype("int16")
    return smooth + numpy.random.default_rng(1).integers(0, 32, SHAPE, "int16")


def large_volume():
    """Steps without noise, so that compressing 2 GiB does not take minutes."""
    plane = (numpy.arange(512 * 512) // 97).astype("int16").reshape(512, 512)
    return numpy.broadcast_to(plane, LARGE_SHAPE)


def write_nrrd(path, values):
    sizes = " ".join(map(str, values.shape[::-1]))
    with open(path, "wb") as file:
        file.write(f"NRRD0004\ntype: short\ndimension: 3\nsizes: {sizes}\nendian: little\nencoding: gzip\n\n".encode())
        with gzip.GzipFile(fileobj=file, mode="wb", compresslevel=1) as stream:
            stream.writelines(plane.tobytes() for plane in values)


def write_metaimage(path, values):
    sizes = " ".join(map(str, values.shape[::-1]))
    with open(path, "wb") as file:
        file.write(f"NDims = 3\nDimSize = {sizes}\nElementType = MET_SHORT\nElementDataFile = LOCAL\n".encode())
        file.writelines(plane.tobytes() for plane in values)


def write_nifti(path, values):
    nibabel.save(nibabel.Nifti1Image(values.T, numpy.eye(4)), path)


def write_mrc(path, values):
    with mrcfile.new_mmap(path, values.shape, mrc_mode=1) as file:
        file.data[:] = values


def make_nifti(dir):
    write_nifti(f"{dir}/in.nii", volume())


def make_nifti_gz(dir):
    write_nifti(f"{dir}/in.nii.gz", volume())


def make_mrc(dir):
    write_mrc(f"{dir}/in.mrc", volume())


def make_nrrd(dir):
    write_nrrd(f"{dir}/in.nrrd", volume())


def make_metaimage(dir):
    write_metaimage(f"{dir}/in.mha", volume())


def make_large_nii_gz(dir):
    write_nifti(f"{dir}/in.nii.gz", large_volume())


def make_large_mrc(dir):
    write_mrc(f"{dir}/in.mrc", large_volume())


def make_large_nrrd(dir):
    write_nrrd(f"{dir}/in.nrrd", large_volume())


def make_large_mha(dir):
    write_metaimage(f"{dir}/in.mha", large_volume())


def read_nifti(dir):
    return numpy.asanyarray(nibabel.load(f"{dir}/in.nii", mmap=False).dataobj).T


def read_nifti_gz(dir):
    return numpy.asanyarray(nibabel.load(f"{dir}/in.nii.gz").dataobj).T


def read_mrc(dir):
    with mrcfile.open(f"{dir}/in.mrc") as file:
        return file.data


def read_nrrd(dir):
    with open(f"{dir}/in.nrrd", "rb") as file:
        while file.readline().strip():
            pass
        return numpy.frombuffer(zlib.decompress(file.read(), 31), "<i2").reshape(SHAPE)


def read_metaimage(dir):
    with open(f"{dir}/in.mha", "rb") as file:
        while not file.readline().startswith(b"ElementDataFile"):
            pass
        return numpy.fromfile(file, "<i2").reshape(SHAPE)

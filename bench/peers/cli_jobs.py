import h5py
import numpy as np
from astropy.io import fits


def prepare_cube(dir):
    fits.writeto(f"{dir}/cube.fits", np.random.default_rng(1).random((256, 1024, 1024), dtype="f4"), overwrite=True)


def prepare_small(dir):
    image = fits.ImageHDU(np.zeros((512, 512), "i2"), fits.Header({f"KEY{i}": i for i in range(100)}))
    fits.HDUList([fits.PrimaryHDU(), image, image.copy()]).writeto(f"{dir}/small.fits", overwrite=True)


def prepare_curve(dir):
    time = np.arange(1e6)
    flux = np.sin(time / 3e4) + np.random.default_rng(1).normal(0, 0.2, time.size)
    fits.writeto(f"{dir}/curve.fits", np.rec.fromarrays([time, flux], names="TIME,FLUX"), overwrite=True)


def read_converted(dir):
    with h5py.File(f"{dir}/out/cube.h5") as file:
        return file["PRIMARY"][()].astype("f4", copy=False)

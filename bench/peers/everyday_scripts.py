"""What a user would write in place of three `ndx` commands. Each imports only what it needs."""

import os
import sys


def stats(path):
    from astropy.io import fits

    data = fits.getdata(path)
    print(data.min(), data.max(), data.mean(dtype="f8"), data.std(dtype="f8"))


def csv(path):
    import csv

    import fitsio

    rows = fitsio.read(path)
    writer = csv.writer(sys.stdout)
    writer.writerow(rows.dtype.names)
    writer.writerows(rows.tolist())


def convert(folder, *paths):
    import fitsio
    import h5py

    for path in paths:
        data, header = fitsio.read(path, header=True)
        with h5py.File(f"{folder}/{os.path.basename(path)[:-5]}.h5", "w") as file:
            dataset = file.create_dataset("PRIMARY", data=data.astype(data.dtype.newbyteorder("=")))
            dataset.attrs.update({key: header[key] for key in header.keys() if key != "COMMENT"})


globals()[sys.argv[1]](*sys.argv[2:])

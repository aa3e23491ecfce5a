"""The script that `ndx preview` of a light curve replaces."""
import sys

from astropy.io import fits
from matplotlib.figure import Figure

rows = fits.getdata(sys.argv[1])
figure = Figure(figsize=(10, 6))
figure.add_subplot(xlabel="TIME", ylabel="FLUX").plot(rows["TIME"], rows["FLUX"])
figure.savefig(sys.argv[2])

import { FitsFile } from "@x/fits";
import { table, vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { galaxy, lightCurve, type Star, WAVELENGTHS } from "./galaxy.ts";

const CARDS: [key: string, value: string | number, comment?: string][] = [
  ["EXTNAME", "CUBE"],
  ["OBJECT", "Spiral galaxy", "simulated"],
  ["BUNIT", "count", "unit of the pixels"],
  ["RADESYS", "ICRS"],
  ["CTYPE1", "RA---TAN"],
  ["CRPIX1", 281],
  ["CRVAL1", 187.5, "right ascension of the nucleus"],
  ["CDELT1", -0.0002],
  ["CTYPE2", "DEC--TAN"],
  ["CRPIX2", 211],
  ["CRVAL2", 12.25, "its declination"],
  ["CDELT2", 0.0002],
  ["CTYPE3", "WAVE", "the planes are wavelengths"],
  ["CUNIT3", "nm"],
  ["CRPIX3", 1, "reference plane"],
  ["CRVAL3", WAVELENGTHS.first, "its wavelength"],
  ["CDELT3", WAVELENGTHS.step, "step between planes"],
  ["COMMENT", "Computed and written in this browser."],
];

/** A FITS file with a cube, a Rice-compressed image and two tables. */
export async function sampleFile(): Promise<File> {
  const { cube, stars } = galaxy();
  const target = new MemoryFile("sample.fits");
  const file = await FitsFile.open(target, { mode: "write" });
  await file.write(cube);
  for (const card of CARDS) file.header.add(...card);

  file.reachHdu(1);
  await file.write(cube.pick(-1).astype("int16"), { compression: "RICE_1" });
  file.header.set("EXTNAME", "INFRARED");

  file.reachHdu(2);
  const column = (key: keyof Star): number[] => stars.map((star) => star[key]);
  const names = stars.map((_, i) => `S${String(i).padStart(3, "0")}`);
  await file.writeTable(
    table([
      { name: "NAME", values: vec(names, "string") },
      { name: "X", unit: "pixel", values: vec(column("x"), "float32") },
      { name: "Y", unit: "pixel", values: vec(column("y"), "float32") },
      { name: "PEAK", unit: "count", values: vec(column("flux"), "float32") },
      { name: "TEFF", unit: "K", values: vec(column("kelvin"), "int32") },
    ]),
  );
  file.header.set("EXTNAME", "STARS");

  file.reachHdu(3);
  const { days, flux, error } = lightCurve();
  await file.writeTable(
    table([
      { name: "TIME", unit: "d", values: vec(days) },
      { name: "FLUX", unit: "count/s", values: vec(flux, "float32") },
      { name: "FLUX_ERR", unit: "count/s", values: vec(error, "float32") },
    ]),
  );
  file.header.set("EXTNAME", "CEPHEID");
  await file.close();
  return new File([target.bytes()], target.name);
}

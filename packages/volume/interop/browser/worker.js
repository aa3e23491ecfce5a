import { zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { exportImage, importImage, importVolume } from "../../dist/index.js";

async function saved(image, name, options) {
  const file = new MemoryFile(name);
  await exportImage(image, file, options);
  return new File([file.bytes()], name);
}

async function run() {
  const result = {};
  const image = zeros([300, 400], "uint8").map((_, i) => (i * i) % 251);
  const survives = async (...how) => (await importImage(await saved(image, ...how))).equals(image);
  for (const extension of ["tif", "png", "pgm", "bmp", "gif"]) result[extension] = await survives(`a.${extension}`);
  for (const compression of ["deflate", "lzw"]) result[compression] = await survives("a.tif", { compression });
  const slices = await Promise.all([10, 1, 2].map((n) => saved(zeros([1, 1], "uint8").fill(n), `s${n}.png`)));
  result.files = [...(await importVolume(slices))];
  const info = "filename = v.raw\nwidth = 1\nheight = 1\ndepth = 1\ndatatype = UINT8";
  result.raw = [...(await importVolume([new File([info], "v.info"), new File(["\x07"], "v.raw")]))];
  for (const extension of ["nii.gz", "mrc"])
    result[extension] = (await importImage(await saved(image, `a.${extension}`), { dtype: "uint8" })).equals(image);
  for (const extension of ["nrrd", "mha"])
    result[extension] = await survives(`a.${extension}`, { compression: "deflate" });
  await fetch("/step-jpeg");
  result.jpg = (await importImage(await saved(image.fill(200), "a.jpg"))).get(5, 5);
  await fetch("/step-zstd");
  result.zstd = [...(await importVolume("/zstd.tif"))];
  return result;
}

run()
  .catch((error) => String(error.stack))
  .then((result) => fetch("/result", { method: "POST", body: JSON.stringify(result) }));

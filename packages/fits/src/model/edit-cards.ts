// Sets and deletes the cards of one HDU in an existing file.
import { NdError, type NdVec } from "ndvec";
import type { AttributeEdits } from "ndvec/format";
import { type OpenOptions, type Target, withPlace } from "ndvec/io";
import { FitsFile } from "../file.ts";
import type { Hdu } from "../hdu/hdu.ts";
import { type CardValue, isCommentary } from "../header/card.ts";
import { cardKey } from "../header/format-card.ts";
import { isCompressionKey, isStructuralKey } from "../header/keywords.ts";

/** The reserved keywords whose value the standard requires to be text, and a number (sections 4.4.2, 7 and 8). */
const TEXT_KEY =
  /^(DATE.*|ORIGIN|TELESCOP|INSTRUME|OBSERVER|OBJECT|AUTHOR|REFERENC|BUNIT|EXTNAME|T(TYPE|UNIT|DISP)\d+|(C(TYPE|UNIT)\d+|RADESYS|WCSNAME|SPECSYS)[A-Z]?)$/;
const NUMBER_KEY =
  /^(DATAM(IN|AX)|EXT(VER|LEVEL)|EPOCH|MJD-(OBS|AVG)|(C(RVAL|RPIX|DELT|ROTA)\d+|(PC|CD|PV)\d+_\d+|EQUINOX|L(ON|AT)POLE|WCSAXES)[A-Z]?)$/;

function refuse(cause: string): never {
  throw new NdError("invalid-argument", cause);
}

function keyOf(name: string): string {
  return cardKey(name).toUpperCase();
}

function checkKey(hdu: Hdu, key: string): void {
  // With ZTABLE, readers would take a plain table for a compressed one.
  const isOfCompression = key === "ZTABLE" || isCompressionKey(key, hdu.content.container);
  if (isStructuralKey(key) || isOfCompression) refuse(`${key} describes how the data is stored, and cannot be changed`);
}

function cardValue(key: string, values: NdVec): CardValue {
  if (values.size !== 1) refuse(`card ${key} holds one value, not ${values.size}`);
  const [value] = values;
  const isInteger = values.dtype.includes("int");
  if (isCommentary(key) || (TEXT_KEY.test(key) && isInteger)) return String(value);
  if (TEXT_KEY.test(key) && typeof value !== "string") refuse(`${key} holds text, so put its value in quotes`);
  if (NUMBER_KEY.test(key) && !isInteger && typeof value !== "number") refuse(`${key} holds a number`);
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function setCard(file: FitsFile, { name, value: values, comment }: AttributeEdits["set"][number]): void {
  const key = keyOf(name);
  const value = cardValue(key, values);
  if (key === "CHECKSUM" && value === true) file.addChecksum();
  else if (key === "CHECKSUM" || key === "DATASUM") refuse(`${key} is computed; CHECKSUM=T adds or renews both sums`);
  else if (typeof value === "number" && values.dtype.startsWith("float")) file.header.setReal(name, value, comment);
  else file.header.set(name, value, comment);
}

/** A change renews the sums, which must not hide that the HDU failed them. */
async function checkSums(file: FitsFile): Promise<void> {
  const { checksum, datasum } = await file.verifyChecksum();
  if (datasum === "wrong") {
    const cause = "its data does not agree with its DATASUM, and new sums would hide that";
    throw new NdError("malformed", `${cause}; if the data is right, set CHECKSUM=T too`);
  }
  if (checksum === "wrong") file.hdu.warn("it did not agree with its CHECKSUM, which has been renewed");
}

async function changeCards(file: FitsFile, edits: AttributeEdits): Promise<void> {
  const { hdu, header } = file;
  const keys = [...edits.delete, ...edits.set.map(({ name }) => name)].map(keyOf);
  for (const key of keys) checkKey(hdu, key);
  if (!keys.includes("CHECKSUM") && !keys.includes("DATASUM")) await checkSums(file);
  for (const name of edits.delete) if (!header.delete(name)) hdu.warn(`there is no card ${name} to delete`);
  for (const card of edits.set) setCard(file, card);
}

/** Applies all of the edits, or none. */
export async function editCards(target: Target, edits: AttributeEdits, options: OpenOptions): Promise<void> {
  const file = await FitsFile.open(target, { ...options, mode: "update" });
  try {
    file.reachHdu(Number(edits.path.slice(1)));
    await changeCards(file, edits).catch((error) => {
      throw withPlace(error, file.hdu.where);
    });
  } catch (error) {
    await file.abort();
    throw error;
  }
  await file.close();
}

import { jest } from "@jest/globals";
import { tourOnDisk } from "./on-disk.js";

jest.useFakeTimers();

test("the tour ends, and prints its results for the caller to judge", tourOnDisk, 300_000);

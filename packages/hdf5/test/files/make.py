"""Writes the two files beside it, which hold the structures that h5wasm cannot make. It needs h5py."""
import ctypes, gzip, io, zlib
from pathlib import Path

import h5py
import numpy as np
from h5py import h5a, h5d, h5f, h5g, h5p, h5s, h5t

# h5py has no calls for shared messages or for filters on a group.
library = ctypes.CDLL(h5p.__file__)
handle = lambda plist: ctypes.c_int64(plist.id)
grid = np.arange(24, dtype="i2").reshape(4, 6)


def narrow(base, precision, offset):
    kind = base.copy()
    kind.set_precision(precision), kind.set_offset(offset), kind.set_size(base.get_size())
    return kind


def add_references(f):
    f["refs"] = np.array([f.ref, f["g/grid"].ref, h5py.Reference()], h5py.ref_dtype)
    region = f["g/grid"].regionref
    f["regions"] = np.array([region[1:3, 2:5], region[...], region[grid % 23 == 0], h5py.RegionReference()], h5py.regionref_dtype)
    f["refs"].attrs["group"] = f["g"].ref


def add_attributes(f, has_huge):
    attrs = f["g"].attrs
    attrs.update({f"n{i}": i for i in range(10)})
    attrs["pair"] = np.array([(1, "a"), (2, "é")], [("id", ">i2"), ("name", h5py.string_dtype())])
    attrs.create("lists", [np.array([1, 2], "u1"), np.array([3], "u1")], dtype=h5py.vlen_dtype("u1"))
    attrs["größe".encode("latin-1")] = 5
    if has_huge:
        attrs["huge"] = np.full(5000, 7, "u1")
    kind = narrow(h5t.STD_I16BE, 12, 3)
    kind.commit(f.id, b"sample")
    h5a.create(f["g"].id, b"odd", kind, h5s.create_simple((2,))).write(np.array([-2000, 5], "i2"))


def add_links(f, is_filtered):
    plan = h5p.create(h5p.GROUP_CREATE)
    if is_filtered:
        library.H5Pset_deflate(handle(plan), 6)
    many = h5py.Group(h5g.create(f.id, b"many", gcpl=plan))
    for i in range(40):
        many[f"link-{i}"] = f["g/grid"] if i % 2 else h5py.SoftLink("/g/grid")
    for name, value in ("é".encode(), 1), ("é".encode("latin-1"), 2), ("ü".encode("latin-1"), 3):
        f["g"][name] = value


def add_virtual(f):
    source = h5py.VirtualSource(".", "g/grid", grid.shape)
    layout = h5py.VirtualLayout((3, 6), "f4")
    layout[0, ::2], layout[1:] = source[:3, 1], source[2:]
    f.create_virtual_dataset("virtual", layout, fillvalue=-1)
    layout = h5py.VirtualLayout((18,), "i4")
    layout[:] = h5py.VirtualSource(".", "virtual", (3, 6))
    f.create_virtual_dataset("nested", layout)
    for i in range(3):
        f[f"row{i}"] = grid[i]
    f.create_dataset("log", data=grid, maxshape=(None, 6))
    space = h5s.create_simple((1, 6), (h5s.UNLIMITED, 6))
    space.select_hyperslab((0, 0), (h5s.UNLIMITED, 1), (1, 1), (1, 6))
    for name, source, selected in (b"numbered", b"row%b", h5s.create_simple((6,))), (b"unlimited", b"log", space):
        plan = h5p.create(h5p.DATASET_CREATE)
        plan.set_virtual(space, b".", source, selected)
        h5d.create(f.id, name, h5t.STD_I16LE, space, plan)


def add_filters(f):
    f.create_dataset("szip", data=grid, compression="szip")
    f.create_dataset("scaled", data=grid, scaleoffset=0)
    plan = h5p.create(h5p.DATASET_CREATE)
    plan.set_chunk((3, 4)), plan.set_filter(h5py.h5z.FILTER_NBIT)
    h5d.create(f.id, b"nbit", narrow(h5t.STD_U32LE, 5, 2), h5s.create_simple(grid.shape), plan).write(h5s.ALL, h5s.ALL, grid)
    short = f.create_dataset("short", grid.shape, "i2", chunks=(3, 6), compression="gzip")
    for row in 0, 3:
        short.id.write_direct_chunk((row, 0), zlib.compress(grid[row : row + 3].tobytes()))


for name, oldest in ("earliest", h5f.LIBVER_EARLIEST), ("latest", h5f.LIBVER_LATEST):
    is_latest, content = name == "latest", io.BytesIO()
    creation, access = h5p.create(h5p.FILE_CREATE), h5p.create(h5p.FILE_ACCESS)
    access.set_libver_bounds(oldest, h5f.LIBVER_LATEST), access.set_fileobj_driver(h5py.h5fd.fileobj_driver, content)
    if is_latest:
        library.H5Pset_shared_mesg_nindexes(handle(creation), 2)
        library.H5Pset_shared_mesg_index(handle(creation), 0, 0x082A, 1)  # dataspaces, types, fill values and filters
        library.H5Pset_shared_mesg_index(handle(creation), 1, 0x1000, 60)  # attributes of 60 bytes or more
    with h5py.File(h5f.create(b"made", fcpl=creation, fapl=access)) as f:
        f["g/grid"] = grid
        add_references(f), add_attributes(f, is_latest), add_links(f, is_latest), add_virtual(f), add_filters(f)
    Path(__file__).with_name(f"{name}.h5.gz").write_bytes(gzip.compress(content.getvalue(), mtime=0))

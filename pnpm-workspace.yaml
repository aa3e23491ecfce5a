packages:
  - packages/*
  - apps/*
  - bench
  - hosts
  - testing

ignoredBuiltDependencies:
  - esbuild
  - koffi

# The root manifest names these by `file:`, for npm's installs from git (scripts/prepare.js).
overrides:
  "ndvec": "workspace:^"
  "@x/strconv": "workspace:^"
  "@x/paths": "workspace:^"
  "@x/indices": "workspace:^"
  "@x/accessors": "workspace:^"
  "@x/codecs": "workspace:^"
  "@x/formats": "workspace:^"
  "@x/preview": "workspace:^"
  "@x/fits": "workspace:^"
  "@x/hdf5": "workspace:^"
  "@x/volume": "workspace:^"
  "@x/wcs": "workspace:^"
  "@x/npy": "workspace:^"
  "@x/zarr": "workspace:^"

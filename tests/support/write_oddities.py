#!/usr/bin/python3
"""Writes one bed in many of the shapes that grids, LAS files and archives come in, with no code of Leadline's.

The bed is a plane over 6 x 5 cells of 10 m in EPSG:32631: 5 m deep at 500005, 5700005, and deeper by 0.02 for each
metre east and by 0.1 for each metre north. The files go into the working folder.
"""

import gzip
import struct
import zipfile
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, osr
from scipy.io import netcdf_file

Values = NDArray[Any]
Variable = tuple[str, Any, dict[str, Any]]

XS = 500005.0 + 10 * np.arange(6)
YS = 5700005.0 + 10 * np.arange(5)
X, Y = np.meshgrid(XS, YS)
BED = 5 + 0.02 * (X - XS[0]) + 0.1 * (Y - YS[0])
FIRST = BED == 5
US_FOOT = 1200 / 3937


def crs(definition: str) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    reference.SetFromUserInput(definition)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


UTM = crs("EPSG:32631")
LON, LAT, _ = np.array(osr.CoordinateTransformation(UTM, crs("EPSG:4326")).TransformPoints(np.c_[X.flat, Y.flat])).T


def netcdf(name: str, version: int = 1, /, **variables: Variable) -> None:
    with netcdf_file(name, "w", version=version) as file:
        if "time" in variables:
            file.createDimension("time", None)
        for key, (dimensions, given, attributes) in variables.items():
            values = np.asarray(given)
            for dimension, size in zip(dimensions.split(), values.shape):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            variable = file.createVariable(key, values.dtype, tuple(dimensions.split()))
            variable[:] = values
            for attribute, value in attributes.items():
                setattr(variable, attribute, value)


def netcdf_files() -> None:
    axes: dict[str, Any] = {
        "x": ("x", XS, {"standard_name": "projection_x_coordinate", "units": "m"}),
        "y": ("y", YS, {"standard_name": "projection_y_coordinate", "units": "m"}),
        "crs": ("one", np.zeros(1, "i4"), {"crs_wkt": UTM.ExportToWkt()})}

    def grid(name: str, values: Values, **attributes: Any) -> None:
        netcdf(name, **axes, z=("y x", values, attributes))

    grid("packed.nc", np.where(FIRST, -32768, np.rint((BED - 7) * 100)).astype("i2"), positive="down",
         scale_factor=np.float64(0.01), add_offset=np.float64(7), _FillValue=np.int16(-32768))
    grid("unsigned.nc", np.rint(BED * 5000).astype("u2").view("i2"), _Unsigned="true", scale_factor=np.float64(0.0002))
    grid("bytes.nc", np.rint(BED * 20).astype("u1").view("i1"), _Unsigned="true", scale_factor=np.float64(0.05))
    grid("valid_range.nc", np.where(FIRST, 77, BED), valid_range=np.array([0.0, 50]))
    grid("unpacked_range.nc", np.rint(BED * 100).astype("i2"), scale_factor=0.01, valid_range=np.array([0.0, 50]))
    grid("never_written.nc", np.where(FIRST, 9.969209968386869e36, BED).astype("f4"))
    grid("two_missing.nc", np.where(FIRST, -1, np.where(BED == BED.max(), -2, BED)), missing_value=np.array([-1., -2]))
    grid("centimetres.nc", BED * 100, units="cm below LAT", standard_name="sea_floor_depth_below_geoid")
    grid("contradiction.nc", -BED, positive="up", standard_name="sea_floor_depth_below_geoid")
    netcdf("north_first.nc", 2, **axes | {"y": ("y", YS[::-1], axes["y"][2]), "x": ("x", XS[::-1], axes["x"][2])},
           z=("x y", BED[::-1, ::-1].T, {}))
    netcdf("wrong_range.nc", **axes | {"y": ("y", YS, axes["y"][2] | {"actual_range": np.array([0.0, 9])})},
           z=("y x", BED, {}))
    netcdf("axis_only.nc", a=("a", XS, {"axis": "X"}), b=("b", YS, {"axis": "Y"}), z=("a b", BED.T, {}))
    netcdf("bare_axes.nc", a=("a", XS, {}), b=("b", YS, {}), z=("b a", BED, {}))
    mapping = {"grid_mapping_name": "transverse_mercator", "longitude_of_central_meridian": np.float64(3),
               "latitude_of_projection_origin": np.float64(0), "false_easting": np.float64(500000),
               "false_northing": np.float64(0), "scale_factor_at_central_meridian": np.float64(0.9996)}
    netcdf("parameters.nc", **axes | {"crs": ("one", np.zeros(1, "i4"), mapping)},
           z=("y x", BED, {"grid_mapping": "crs"}))
    netcdf("ancillary.nc", **axes,
           spread=("y x", BED * 0 + 30, {"standard_name": "depth standard_error", "units": "cm"}),
           z=("y x", BED, {"ancillary_variables": "spread", "units": "m"}))
    netcdf("rivals.nc", **axes, depth=("y x", BED, {}), depth_smoothed=("y x", BED + 1, {}))
    netcdf("steps.nc", **axes, time=("time", [9.0, 2, 5], {"units": "days since 2020-01-01"}),
           z=("time y x", [BED, BED + 1, BED + 2], {}))
    netcdf("model.nc", lon_u=("eta xu", np.zeros((5, 2)), {}), lat_u=("eta xu", np.zeros((5, 2)), {}),
           lon_rho=("eta xi", LON.reshape(5, 6), {}), lat_rho=("eta xi", LAT.reshape(5, 6), {}),
           zeta=("eta xi", BED * 0, {"long_name": "free-surface elevation", "units": "meter"}),
           h=("eta xi", BED, {"long_name": "bathymetry at RHO-points", "units": "meter"}))
    netcdf("track.nc", time=("time", np.arange(30.0), {"units": "seconds since 2020-01-01"}),
           lon=("time", np.where(FIRST.flat, -999, LON), {"units": "degrees_east", "_FillValue": np.float64(-999)}),
           lat=("time", LAT, {"units": "degrees_north"}), depth=("time", BED.ravel(), {"positive": "down"}),
           temperature=("time", BED.ravel(), {"units": "degC", "coordinates": "lon lat depth"}))
    corners = np.array([i for i in range(24) if i % 6 < 5], "i4") + 1
    netcdf("mesh.nc", node_x=("node", X.ravel(), {}), node_y=("node", Y.ravel(), {}),
           mesh=("one", np.zeros(1, "i4"), {"cf_role": "mesh_topology", "node_coordinates": "node_x node_y",
                                            "face_node_connectivity": "faces", "face_dimension": "face"}),
           faces=("corner face", [corners, corners + 1, corners + 7, corners + 6, corners * 0 - 9],
                  {"cf_role": "face_node_connectivity", "start_index": np.int32(1), "_FillValue": np.int32(-9)}),
           bed=("node", -BED.ravel(), {"location": "node"}))
    netcdf("date_line.nc", lon=("lon", [179.98, 179.99, -180, -179.99, -179.98, -179.97], {"units": "degrees_east"}),
           lat=("lat", -17 + 0.01 * np.arange(5), {"units": "degrees_north"}), z=("lat lon", BED, {}))
    netcdf("nowhere.nc", z=("row column", BED, {}))
    for name in ("packed", "steps"):
        Path(f"cut_{name}.nc").write_bytes(Path(f"{name}.nc").read_bytes()[:-8])


def raster(name: str, bands: dict[str, Values], kind: int = gdal.GDT_Float64, *options: str) -> gdal.Dataset:
    """A band whose name is a number has no description."""
    dataset = gdal.GetDriverByName("GTiff").Create(name, 6, 5, len(bands), kind, list(options))
    dataset.SetGeoTransform([500000, 10, 0, 5700050, 0, -10])
    dataset.SetSpatialRef(UTM)
    for number, (description, values) in enumerate(bands.items(), 1):
        dataset.GetRasterBand(number).WriteArray(values[::-1])
        dataset.GetRasterBand(number).SetDescription("" if description.isdigit() else description)
    return dataset


def tiff_files() -> None:
    raster("plain.tif", {"1": BED}, gdal.GDT_Float32)
    gdal.Translate("scaled.tif", raster("whole.tif", {"1": np.rint((BED - 5) * 100)}, gdal.GDT_Int16),
                   options="-a_scale -0.01 -a_offset -5 -a_nodata 0")
    gdal.Translate("scaled.asc", "scaled.tif")
    gdal.Translate("netcdf4.grd", "plain.tif", options="-of netCDF -co FORMAT=NC4")
    gdal.Translate("cells.flt", "plain.tif", options="-of EHdr")
    gdal.Translate("cut.flt", "plain.tif", options="-of EHdr")
    Path("cut.flt").write_bytes(Path("cut.flt").read_bytes()[:-8])
    gdal.Translate("world.tif", "plain.tif", options="-co PROFILE=BASELINE -co TFW=YES")
    gdal.Translate("control.tif", "plain.tif", options="-a_srs EPSG:32631 -gcp 0 0 500000 5700050 "
                   "-gcp 6 0 500060 5700050 -gcp 0 5 500000 5700000")
    gdal.Translate("depth_feet.tif", raster("feet.tif", {"1": BED / US_FOOT}),
                   options="-a_srs EPSG:32631+6358 -co GEOTIFF_VERSION=1.0")
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
    masked = raster("masked.tif", {"1": np.where(BED == BED.max(), -77, BED)})
    masked.GetRasterBand(1).SetNoDataValue(-77)
    masked.CreateMaskBand(gdal.GMF_PER_DATASET)
    masked.GetRasterBand(1).GetMaskBand().WriteArray(255 * ~FIRST[::-1])
    rounded = raster("rounded_nodata.tif", {"1": np.where(FIRST, np.finfo("f4").min, BED)}, gdal.GDT_Float32)
    rounded.GetRasterBand(1).SetNoDataValue(-3.4e38)
    sheared = raster("sheared.tif", {"1": BED + 0.02 * 2 * (4.5 - np.arange(5))[:, None]})
    sheared.SetGeoTransform([500000, 10, 2, 5700050, 0, -10])
    gdal.Translate("sheared.nc", sheared)
    raster("named.tif", {"depth uncertainty": BED * 0 + 0.3, "density": BED * 9, "Depth (ft)": BED / 0.3048})
    raster("unnamed.tif", {"1": BED + 3, "2": BED})
    raster("picture.tif", {"1": BED, "2": BED, "3": BED}, gdal.GDT_Byte, "PHOTOMETRIC=MINISBLACK")
    raster("grey.tif", {"1": BED * 20}, gdal.GDT_Byte)


def ascii_grids() -> None:
    head = "ncols 6\nnrows 5\nxllcorner 500000\nyllcorner 5700000\ncellsize 10\n"
    rows = "".join(" ".join(f"{z:.2f}" for z in row) + "\n" for row in BED[::-1])
    for name, text in {
        "plain": head + rows,
        "nan_first": head + rows.replace("9.00", "nan", 1),
        "null": head + "NODATA_value null\n" + rows.replace("9.00", "null", 1),
        "commas": (head + rows).replace(".", ",").replace("\n", "\r\n") + "\x1a",
        "centres": "NCOLS 6\nNROWS 5\nXLLCENTER 500005\nYLLCENTER 5700005\nDX 10\nDY 10\n" + rows.replace(" ", "\n"),
        "grass": "north: 5700050\nsouth: 5700000\neast: 500060\nwest: 500000\nrows: 5\ncols: 6\n"
                 + rows.replace("9.00", "*", 1),
        "turned": head.replace("ncols 6\nnrows 5", "ncols 5\nnrows 6") + rows,
        "short": head + rows[:-6],
        "degrees": "ncols 6\nnrows 5\nxllcorner 4\nyllcorner 54\ncellsize 0.05\n" + rows,
    }.items():
        Path(f"{name}.asc").write_bytes(text.encode())
    Path("utf16.asc").write_text(head + rows, "utf-16")
    Path("plain.asc.gz").write_bytes(gzip.compress((head + rows).encode()))
    Path("zunits.asc").write_text(head + "\n".join(f"{z / 0.3048}" for z in BED[::-1].flat))
    Path("zunits.prj").write_text("Projection UTM\nZone 31\nDatum WGS84\nZunits FEET\nUnits METERS\nParameters\n")


def arcinfo_grid() -> None:
    """One tile of floats. The files count their sizes in pairs of bytes."""
    def prefix(size: int) -> bytes:
        return struct.pack(">2I16xI72x", 0x270A, 0xFFFFFC14, (100 + size) // 2)

    folder = Path("arcinfo")
    folder.mkdir()
    cells = BED[::-1].astype(">f4").tobytes()
    (folder / "hdr.adf").write_bytes(struct.pack(">16s2i232x2d16x5i", b"GRID1.2", 2, 0, 10, 10, 1, 1, 6, 1, 5))
    (folder / "dblbnd.adf").write_bytes(struct.pack(">4d", 500000, 5700000, 500060, 5700050))
    (folder / "sta.adf").write_bytes(struct.pack(">4d", 5, 10, BED.mean(), BED.std()))
    (folder / "w001001.adf").write_bytes(prefix(2 + len(cells)) + struct.pack(">H", len(cells) // 2) + cells)
    (folder / "w001001x.adf").write_bytes(prefix(8) + struct.pack(">2I", 50, len(cells) // 2))


def las(name: str, records: dict[int, bytes], heights: Values = -BED, more_records: int = 0, count: int = 30,
        classes: Any = 2) -> None:
    whole = np.rint(np.c_[X.flat - XS[0], Y.flat - YS[0], heights.flat] * 1e5).astype(int).tolist()
    body = b"".join(struct.pack("<3i3xB4x", *xyz, kind) for xyz, kind in zip(whole, np.broadcast_to(classes, 30)))
    extra = b"".join(struct.pack("<2x16sHH32x", b"LASF_Projection", key, len(data)) + data
                     for key, data in records.items())
    header = struct.pack("<4s20xBB68xHIIBHI20x6d48x", b"LASF", 1, 2, 227, 227 + len(extra), len(records) + more_records,
                         0, 20, count, 1e-5, 1e-5, 1e-5, XS[0], YS[0], 0)
    Path(name).write_bytes(header + extra + body)


def las_files() -> None:
    def keys(codes: dict[int, int], reals: tuple[int, ...] = (), miscount: int = 0) -> bytes:
        entries = sorted([(key, 0, 1, code) for key, code in codes.items()]
                         + [(key, 34736, 1, place) for place, key in enumerate(reals)])
        return b"".join(struct.pack("<4H", *entry) for entry in [(1, 1, 0, len(entries) + miscount)] + entries)

    utm = {1024: 1, 3072: 32631}
    las("more_records.las", {34735: keys(utm)}, more_records=40)
    las("more_keys.las", {34735: keys(utm, miscount=3)})
    las("no_keys.las", {34735: b"", 2112: b"\0"})
    las("uncounted.las", {34735: keys(utm)}, count=0)
    las("undercounted.las", {34735: keys(utm)}, count=20)
    las("unit_key.las", {34735: keys(utm | {4096: 5703, 4099: 9003})}, -BED / US_FOOT)
    las("unit_keys_differ.las", {34735: keys(utm | {4096: 6360, 4099: 9001})})
    las("depth_key.las", {34735: keys(utm | {4096: 5861})}, BED)
    las("water_class.las", {34735: keys(utm)}, classes=[9] + 29 * [2])
    las("spelled_out.las", {34735: keys({1024: 1, 2048: 4326, 3072: 32767, 3074: 32767, 3075: 1, 3076: 9001},
                                        (3080, 3081, 3082, 3083, 3092)),
                            34736: struct.pack("<5d", 3, 0, 500000, 0, 0.9996)})


def s102(name: str, values: Values, datums: tuple[int, ...], **attributes: Any) -> None:
    with h5py.File(name, "w") as file:
        file.attrs.update(horizontalCRS=32631, verticalDatum=12, **attributes)
        for number, datum in enumerate(datums, 1):
            instance = file.create_group(f"BathymetryCoverage/BathymetryCoverage.0{number}")
            instance.attrs.update(gridOriginLongitude=XS[0], gridOriginLatitude=YS[0], gridSpacingLongitudinal=10,
                                  gridSpacingLatitudinal=10, verticalDatum=datum)
            instance["Group_001/values"] = values.astype([("depth", "f4")])


def s102_files() -> None:
    s102("height_axis.h5", -BED, (12,), productSpecification="INT.IHO.S-102.2.2", verticalCS=6499)
    s102("fixed_text.h5", -BED, (23,), productSpecification=np.bytes_("INT.IHO.S-102.2.0.0"))
    s102("depths_in_2.0.h5", BED, (12,), productSpecification="INT.IHO.S-102.2.0")
    s102("two_datums.h5", BED, (12, 16), productSpecification="INT.IHO.S-102.3.0.0")


def archives() -> None:
    def archive(name: str, members: dict[str, str | bytes], method: int = zipfile.ZIP_DEFLATED) -> None:
        with zipfile.ZipFile(name, "w", method) as file:
            for member, content in members.items():
                file.writestr(member, content)

    def parts(pattern: str) -> dict[str, str | bytes]:
        return {f"data/{path}": path.read_bytes() for path in Path().glob(pattern)}

    table = "x,y,depth\n" + "".join(f"{x},{y},{z:.2f}\n" for x, y, z in zip(X.flat, Y.flat, BED.flat))
    Path("cells.csv").write_text(table)
    gdal.VectorTranslate("points.shp", gdal.OpenEx("cells.csv", gdal.OF_VECTOR, open_options=[
        "X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y", "KEEP_GEOM_COLUMNS=NO", "AUTODETECT_TYPE=YES"]),
        options="-a_srs EPSG:32631")
    gdal.VectorTranslate("shore.shp", '{"type": "Polygon", "coordinates": [[[499990, 5699990], [500070, 5699990], '
                         '[500070, 5700060], [499990, 5700060], [499990, 5699990]]]}', options="-a_srs EPSG:32631")
    paperwork: dict[str, str | bytes] = {
        "README.txt": "Survey of 3 5 2024\nCall 1 2 3\n", "metadata.xml": "<metadata/>", "report.pdf": b"%PDF\0\1",
        "__MACOSX/data/._points.shp": b"\0\5\x16\7", "empty.txt": ""}
    archive("shapefile.zip", parts("points.*") | parts("shore.*") | paperwork)
    archive("shore.zip", parts("shore.*") | paperwork)
    archive("raster.zip", parts("world.*"), zipfile.ZIP_STORED)
    archive("arcinfo.zip", parts("arcinfo/*"))
    archive("two.zip", {"a/day1.csv": table.replace(".00\n", ".50\n"), "b/day2.csv": table} | parts("steps.nc"))
    archive("paperwork.zip", paperwork)
    archive("nested.zip", parts("two.zip"))
    archive("climbing.zip", {"../../escaped.csv": table, "kept.log": table})
    archive("points.kmz", {"files/icon.png": b"\x89PNG\0", "doc.kml": "<kml xmlns='http://www.opengis.net/kml/2.2'>"
                           "<Document>" + "".join(
                               f"<Placemark><Point><coordinates>{lon:.12f},{lat:.12f},{-z}</coordinates></Point>"
                               "</Placemark>" for lon, lat, z in zip(LON, LAT, BED.flat)) + "</Document></kml>"})
    archive("table.zip", {"survey.csv": table})
    whole = Path("table.zip").read_bytes()
    Path("cut.zip").write_bytes(whole[:len(whole) // 2])
    Path("locked.zip").write_bytes(whole[:6] + b"\1" + whole[7:])
    entry = whole.index(b"PK\1\2")
    Path("checksum.zip").write_bytes(whole.replace(whole[14:18], b"\1\2\3\4"))
    with zipfile.ZipFile("vast.zip", "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr("survey.csv", table)
        file.filelist[0].file_size = 1 << 40
    Path("longer.zip").write_bytes(whole.replace(whole[entry + 24:entry + 28], struct.pack("<I", len(table) + 9)))


gdal.UseExceptions()
for write in (netcdf_files, tiff_files, ascii_grids, arcinfo_grid, las_files, s102_files, archives):
    write()

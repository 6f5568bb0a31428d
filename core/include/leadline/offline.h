#pragma once

namespace leadline {

/// Takes from GDAL, for the whole process, the network and every driver that Leadline does not use. A program that
/// opens other people's files calls this before it reads any, and while no other thread uses GDAL. It takes effect
/// whether or not GDAL has been used before.
void keep_gdal_offline();

} // namespace leadline

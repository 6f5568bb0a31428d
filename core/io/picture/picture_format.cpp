#include "core/io/format.h"

namespace leadline {

/// Pictures other than GeoTIFF, which can hold depths too and so stands among the grids.
Format picture_format()
{
    return {.title = "Picture",
            .endings = {".png", ".jpg", ".jpeg"},
            .precedence = Precedence::refused,
            .recognise =
                [](const Format&, const FileHead& head) {
                    return head.bytes.starts_with("\x89PNG") || head.bytes.starts_with("\xFF\xD8\xFF");
                },
            .refusal =
                "It is a picture, which holds no depths. The editor can show it behind a survey, as a background.",
            .helper_drivers = {"PNG", "JPEG"},
            .also_reads = {Content::picture}};
}

} // namespace leadline

#include "core/sheet/drawing.h"

#include "core/base/text.h"
#include "core/platform/files.h"
#include "core/sheet/pdf_pages.h"
#include "leadline/errors.h"

#include <cairo-pdf.h>
#include <fmt/format.h>

#include <memory>
#include <ostream>

namespace leadline {

namespace {

using CairoPen = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;
using CairoSurface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

cairo_status_t append_bytes(void* text, const unsigned char* bytes, unsigned count)
{
    static_cast<std::string*>(text)->append(reinterpret_cast<const char*>(bytes), count);
    return CAIRO_STATUS_SUCCESS;
}

std::string svg_element(const Drawing::Path& path)
{
    std::string data;
    for (const Line& line : path.lines) {
        for (const Point& p : line)
            fmt::format_to(std::back_inserter(data), "{}{:.3f} {:.3f}", &p == line.data() ? 'M' : ' ', p.x, p.y);
        if (line.size() > 2 && line.front() == line.back())
            data += 'Z';
    }
    return fmt::format(R"(<path d="{}" fill="{}"{}/>)", data, path.fill ? path.fill->hex() : "none",
                       path.ink ? fmt::format(R"( stroke="{}" stroke-width="{:.3g}")", path.ink->hex(), path.width)
                                : "");
}

std::string svg_element(const Drawing::Text& text)
{
    return fmt::format(
        R"svg(<text transform="translate({:.3f} {:.3f}) rotate({:.1f})" font-size="{:.4g}" fill="{}" text-anchor="{}"{}>{}</text>)svg",
        text.at.x, text.at.y, -text.degrees, text.size, text.ink.hex(),
        text.anchor == 0   ? "start"
        : text.anchor == 1 ? "end"
                           : "middle",
        std::string(text.italic ? R"( font-style="italic")" : "") + (text.bold ? R"( font-weight="bold")" : "") +
            (text.serif ? fmt::format(R"( font-family="{}, Georgia, serif")", text.typeface()) : "") +
            (text.halo ? fmt::format(R"( stroke="{}" stroke-width="{}" paint-order="stroke")", text.halo->hex(),
                                     Drawing::Text::halo_width)
                       : ""),
        xml_escaped(valid_utf8(text.text)));
}

void set_colour(cairo_t* pen, Colour colour)
{
    cairo_set_source_rgb(pen, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
}

void draw(cairo_t* pen, const Drawing::Path& path)
{
    for (const Line& line : path.lines) {
        cairo_new_sub_path(pen);
        for (const Point p : line)
            cairo_line_to(pen, p.x, p.y);
    }
    if (path.fill) {
        set_colour(pen, *path.fill);
        cairo_fill_preserve(pen);
    }
    if (path.ink) {
        set_colour(pen, *path.ink);
        cairo_set_line_width(pen, path.width);
        cairo_stroke_preserve(pen);
    }
    cairo_new_path(pen);
}

void set_font(cairo_t* pen, const Drawing::Text& text)
{
    cairo_select_font_face(pen, text.typeface(), text.italic ? CAIRO_FONT_SLANT_ITALIC : CAIRO_FONT_SLANT_NORMAL,
                           text.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(pen, text.size);
}

void draw(cairo_t* pen, const Drawing::Text& text)
{
    const std::string letters = valid_utf8(text.text);
    cairo_save(pen);
    cairo_translate(pen, text.at.x, text.at.y);
    cairo_rotate(pen, -text.degrees * degree);
    set_font(pen, text);
    cairo_text_extents_t extents;
    cairo_text_extents(pen, letters.c_str(), &extents);
    if (text.halo) {
        cairo_move_to(pen, -text.anchor * extents.x_advance, 0);
        cairo_text_path(pen, letters.c_str());
        draw(pen, Drawing::Path{{}, {}, text.halo, Drawing::Text::halo_width});
    }
    cairo_move_to(pen, -text.anchor * extents.x_advance, 0);
    set_colour(pen, text.ink);
    cairo_show_text(pen, letters.c_str());
    cairo_new_path(pen);
    cairo_restore(pen);
}

} // namespace

double Drawing::Text::width() const
{
    // Measured so large that fitting the letters to pixels makes no difference.
    constexpr double large = 1024;
    const CairoSurface nowhere(cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0), cairo_surface_destroy);
    const CairoPen pen(cairo_create(nowhere.get()), cairo_destroy);
    set_font(pen.get(), *this);
    cairo_set_font_size(pen.get(), large);
    cairo_text_extents_t extents{};
    cairo_text_extents(pen.get(), valid_utf8(text).c_str(), &extents);
    return extents.x_advance * size / large;
}

std::string svg_of(const Drawing& drawing)
{
    std::string svg = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.1f}mm" height="{1:.1f}mm" viewBox="0 0 {0:.1f} {1:.1f}" )"
        R"(font-family="{2}, Verdana, sans-serif" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">)"
        "\n<title>{3}</title>\n",
        drawing.size.x, drawing.size.y, Drawing::Text{}.typeface(), xml_escaped(valid_utf8(drawing.title)));
    for (const auto& item : drawing.items)
        svg += std::visit([](const auto& particular) { return svg_element(particular); }, item) + '\n';
    return svg + "</svg>\n";
}

void require_pdf_size(Point size)
{
    constexpr double largest_page = 5080;
    if (std::max(size.x, size.y) > largest_page)
        throw UsageError(fmt::format(
            "The sheet would be {:.1f} x {:.1f} m, which is more than a PDF can hold. Choose a smaller scale, or SVG.",
            size.x / 1000, size.y / 1000));
}

void write_pdf(const std::filesystem::path& path, const Drawing& drawing)
{
    write_pdf_pages(path, {&drawing, 1});
}

void write_pdf_pages(const std::filesystem::path& path, std::span<const Drawing> pages)
{
    constexpr double points_per_mm = 72 / 25.4;
    const Drawing& drawing = pages.front();
    require_pdf_size(drawing.size);
    std::string bytes;
    const CairoSurface page(cairo_pdf_surface_create_for_stream(append_bytes, &bytes, drawing.size.x * points_per_mm,
                                                                drawing.size.y * points_per_mm),
                            cairo_surface_destroy);
    cairo_pdf_surface_set_metadata(page.get(), CAIRO_PDF_METADATA_TITLE, valid_utf8(drawing.title).c_str());
    const CairoPen pen(cairo_create(page.get()), cairo_destroy);
    cairo_scale(pen.get(), points_per_mm, points_per_mm);
    cairo_set_fill_rule(pen.get(), CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_join(pen.get(), CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(pen.get(), CAIRO_LINE_CAP_ROUND);
    for (const Drawing& each : pages) {
        for (const auto& item : each.items)
            std::visit([&](const auto& particular) { draw(pen.get(), particular); }, item);
        cairo_show_page(pen.get());
    }
    cairo_surface_finish(page.get());
    if (const cairo_status_t status = std::max(cairo_status(pen.get()), cairo_surface_status(page.get()));
        status != CAIRO_STATUS_SUCCESS)
        throw WriteError(fmt::format("The sheet could not be drawn: {}.", cairo_status_to_string(status)));
    write_file(path, [&](std::ostream& out) { out << bytes; });
}

std::string png_of(std::span<const Colour> pixels, int width)
{
    std::vector<std::uint32_t> words(pixels.size());
    std::ranges::transform(pixels, words.begin(), [](Colour c) {
        return std::uint32_t{c.red} << 16U | std::uint32_t{c.green} << 8U | c.blue;
    });
    const CairoSurface image(cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(words.data()),
                                                                 CAIRO_FORMAT_RGB24, width,
                                                                 static_cast<int>(words.size()) / width, 4 * width),
                             cairo_surface_destroy);
    std::string bytes;
    if (const cairo_status_t status = cairo_surface_write_to_png_stream(image.get(), append_bytes, &bytes);
        status != CAIRO_STATUS_SUCCESS)
        throw WriteError(fmt::format("A picture could not be drawn: {}.", cairo_status_to_string(status)));
    return bytes;
}

} // namespace leadline

#pragma once

#include "core/tin/mesh.h"
#include "render/viewport.h"

#include <Eigen/Core>

#include <optional>

namespace leadline::render {

class Canvas;

/// A perspective camera that circles the centre of a viewport, at the distance which gives that centre the same scale
/// as in plan.
class Orbit {
public:
    struct Pose {
        double heading = 0; ///< degrees clockwise from north
        double pitch = 45;  ///< degrees below the horizon
        double exaggeration = 1;
        double focus_depth = 0;
    };

    Orbit(const Viewport& viewport, const Pose& pose);

    /// Nothing for a point behind the camera.
    std::optional<Point> to_pixel(Point p, double depth) const;
    /// The first point of the surface under a pixel. `depth` must span the surface.
    std::optional<Point> pick(Point pixel, const Mesh& mesh, const Range& depth) const;
    /// Where the ray through a pixel reaches a depth, or its far end if it never does.
    Point on_level(Point pixel, double depth) const;

    /// The vector toward the camera that is as long as that many pixels.
    std::array<double, 3> toward_camera(double pixels) const;
    void apply_to(Canvas& canvas, Point origin) const;

private:
    Eigen::Vector3d ray(Point pixel) const;
    double ray_length_to(const Eigen::Vector3d& direction, double depth) const;

    Viewport viewport_;
    Pose pose_;
    double focal_length_; ///< in pixels
    // Relative to the viewport's centre at datum, with elevations exaggerated.
    Eigen::Vector3d forward_;
    Eigen::Vector3d right_;
    Eigen::Vector3d up_;
    Eigen::Vector3d eye_;
};

} // namespace leadline::render
